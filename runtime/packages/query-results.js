// What a component sees of an entry in RTK Query's cache.
import { skipToken } from '@reduxjs/toolkit/query'
import { useCallback, useEffect, useLayoutEffect, useMemo, useState } from '../hooks/hooks.js'
import { nextCell } from '../hooks/instance.js'
import { useDispatch, useSelector } from '../hooks/redux.js'
import { batch } from '../hooks/scheduler.js'
import { shallowEqual } from '../plugins/inputs.js'
import { useArgument } from './query-subscription.js'

/** `pick` runs only on a new result, so that an array which it makes does not cause an update for every action. */
function usePicked(select, pick) {
  const cell = nextCell()
  return useSelector((state) => {
    const result = select(state)
    if (pick !== cell.pick || !shallowEqual(result, cell.result))
      Object.assign(cell, { picked: pick ? pick(result) : result, pick, result })
    return cell.picked
  }, shallowEqual)
}

/** While another argument loads, the data that was `shown` before stays. `isLoading` is for having nothing to show. */
function resultOf(entry, shown, isVersion1) {
  const { data: currentData, isLoading: isFetching } = entry
  const data = currentData === undefined ? shown?.data : currentData
  const hasData = data !== undefined
  const isStale =
    hasData && (isVersion1 ? isFetching : entry.isUninitialized || (isFetching && entry.error === undefined))
  const hadResult = !isVersion1 && (shown?.isSuccess || (shown?.isFetching && !shown.isLoading))
  const isLoading = isFetching && !hasData && !hadResult
  return { ...entry, data, currentData, isFetching, isLoading, isSuccess: entry.isSuccess || isStale }
}

export function useQueryState({ endpoint, keyOf, isVersion1 }, given, { skip, selectFromResult } = {}) {
  const arg = useArgument(given, skip)
  const select = useMemo(() => endpoint.select(arg), [arg])
  const cell = nextCell()
  useLayoutEffect(() => void (cell.shown = cell.latest))
  return usePicked((state) => {
    const [entry, { shown }] = [select(state), cell]
    const wasRemoved =
      entry.isUninitialized && arg !== skipToken && shown?.endpointName && keyOf(shown.originalArgs) === keyOf(arg)
    return (cell.latest = resultOf(entry, wasRemoved ? undefined : shown, isVersion1))
  }, selectFromResult)
}

/** A request starts in an effect, after the first update. That update shows it as loading already. */
function asStarted(result) {
  if (!result.isUninitialized) return result
  const isLoading = result.data === undefined
  return { ...result, status: 'pending', isUninitialized: false, isFetching: true, isLoading }
}

/** The state of a query that the component also subscribes to, with the functions of that subscription. */
export function useQueryResult(query, arg, options, controls) {
  const selectFromResult = arg === skipToken || options?.skip ? undefined : asStarted
  const result = useQueryState(query, arg, { selectFromResult, ...options })
  return useMemo(() => ({ ...result, ...controls }), [result, useMemo(() => controls, Object.values(controls))])
}

export function useMutation({ api, endpoint }, { fixedCacheKey, selectFromResult } = {}) {
  const dispatch = useDispatch()
  const [request, setRequest] = useState()
  const requestId = request?.requestId
  // Under a fixed key, other components share the result, so it outlives this one.
  useEffect(() => (request?.arg.fixedCacheKey ? undefined : request?.reset), [request])

  const trigger = useCallback(
    (arg) => {
      const started = dispatch(endpoint.initiate(arg, { fixedCacheKey }))
      setRequest(started)
      return started
    },
    [dispatch, fixedCacheKey],
  )
  const reset = useCallback(() => {
    batch(() => {
      setRequest(undefined)
      if (fixedCacheKey) dispatch(api.internalActions.removeMutationResult({ requestId, fixedCacheKey }))
    })
  }, [dispatch, fixedCacheKey, requestId])
  const select = useMemo(() => endpoint.select({ fixedCacheKey, requestId }), [fixedCacheKey, requestId])
  const result = usePicked(select, selectFromResult)
  const originalArgs = fixedCacheKey == null ? request?.arg.originalArgs : undefined
  return useMemo(() => [trigger, { ...result, originalArgs, reset }], [trigger, result, originalArgs, reset])
}
