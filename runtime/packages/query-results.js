// The half of RTK Query's hooks that reads the cache: `data`, `isLoading` and the rest of what a component sees.
import { skipToken } from '@reduxjs/toolkit/query'
import { useCallback, useEffect, useLayoutEffect, useMemo, useState } from '../hooks/hooks.js'
import { nextCell } from '../hooks/instance.js'
import { useDispatch, useSelector } from '../hooks/redux.js'
import { batch } from '../hooks/scheduler.js'
import { shallowEqual } from '../plugins/equality.js'
import { isVersion1 } from './query-endpoint.js'
import { useArgument } from './query-subscription.js'

/** @import { CacheEntry, Endpoint } from './query-endpoint.js' */

/** @typedef {CacheEntry & { currentData: unknown, isFetching: boolean }} QueryResult What a query's hook gives. */

/**
 * @typedef {object} ResultOptions As RTK Query documents them.
 * @property {boolean} [skip]
 * @property {(result: QueryResult) => object} [selectFromResult]
 */

/**
 * @typedef {object} MutationRequest What starting a mutation gives.
 * @property {string} requestId
 * @property {{ originalArgs: unknown, fixedCacheKey?: string }} arg
 * @property {() => void} reset Removes its result from the cache.
 */

/**
 * Selects a result from the store, and gives what `pick` makes of it. That runs only on a new result, so an array
 * which it makes does not cause an update for every action.
 * @template {object} Result
 * @param {(state: unknown) => Result} select
 * @param {(result: Result) => object} [pick]
 */
function usePicked(select, pick) {
  /** @type {{ result?: Result, pick?: typeof pick, picked?: object }} */
  const last = nextCell(() => ({ result: undefined, pick: undefined, picked: undefined }))

  return useSelector((state) => {
    const result = select(state)
    if (pick !== last.pick || !shallowEqual(result, last.result)) {
      last.picked = pick ? pick(result) : result
      last.pick = pick
      last.result = result
    }
    return last.picked
  }, shallowEqual)
}

/**
 * While another argument loads, the data that was shown before stays. `isLoading` is for having nothing to show.
 * @param {Endpoint} endpoint
 * @param {CacheEntry} entry
 * @param {QueryResult | undefined} shown
 * @returns {QueryResult}
 */
function resultOf({ api }, entry, shown) {
  const isFetching = entry.isLoading
  const currentData = entry.data
  const data = currentData === undefined ? shown?.data : currentData
  const hasData = data !== undefined
  const result = { ...entry, data, currentData, isFetching }

  if (isVersion1(api)) {
    return { ...result, isLoading: isFetching && !hasData, isSuccess: entry.isSuccess || (hasData && isFetching) }
  }

  // A request may succeed without data, and fetching it again is then no longer loading.
  const hadResult = shown?.isSuccess || (shown?.isFetching && !shown.isLoading)
  const keepsData = hasData && (entry.isUninitialized || (isFetching && entry.error === undefined))
  return { ...result, isLoading: isFetching && !hasData && !hadResult, isSuccess: entry.isSuccess || keepsData }
}

/**
 * The state of a query, without starting it.
 * @param {Endpoint} endpoint
 * @param {unknown} givenArg
 * @param {ResultOptions} [options]
 */
export function useQueryState(endpoint, givenArg, { skip, selectFromResult } = {}) {
  const arg = useArgument(givenArg, skip)
  const selectEntry = useMemo(() => endpoint.core.select(arg), [arg])

  /** @type {{ latest?: QueryResult, shown?: QueryResult }} The last that was selected, and the last in the page. */
  const results = nextCell(() => ({ latest: undefined, shown: undefined }))
  useLayoutEffect(() => {
    results.shown = results.latest
  })

  function isShowingSameArgument() {
    const { shown } = results
    if (arg === skipToken || !shown?.endpointName) return false
    return endpoint.cacheKeyOf(shown.originalArgs) === endpoint.cacheKeyOf(arg)
  }

  return usePicked((state) => {
    const entry = selectEntry(state)
    // The entry that is shown has left the cache, as after a reset of the API. Its data goes with it.
    const wasRemoved = entry.isUninitialized && isShowingSameArgument()
    results.latest = resultOf(endpoint, entry, wasRemoved ? undefined : results.shown)
    return results.latest
  }, selectFromResult)
}

/**
 * A request starts in an effect, after the first update. That update shows it as loading already.
 * @param {QueryResult} result
 */
function asStarted(result) {
  if (!result.isUninitialized) return result
  const isLoading = result.data === undefined
  return { ...result, status: 'pending', isUninitialized: false, isFetching: true, isLoading }
}

/**
 * The state of a query that the component also subscribes to.
 * @param {Endpoint} endpoint
 * @param {unknown} arg
 * @param {ResultOptions | undefined} options
 * @param {object} controls The functions of that subscription, such as `refetch`, which are added to the state.
 */
export function useQueryResult(endpoint, arg, options, controls) {
  const isSkipped = arg === skipToken || options?.skip
  const result = useQueryState(endpoint, arg, { selectFromResult: isSkipped ? undefined : asStarted, ...options })
  return useMemo(() => ({ ...result, ...controls }), [result, ...Object.values(controls)])
}

/**
 * @param {Endpoint} endpoint
 * @param {{ fixedCacheKey?: string, selectFromResult?: (entry: CacheEntry) => object }} [options]
 */
export function useMutation({ api, core }, { fixedCacheKey, selectFromResult } = {}) {
  const dispatch = useDispatch()
  const [request, setRequest] = useState(/** @type {MutationRequest | null} */ (null))
  const requestId = request?.requestId

  useEffect(() => {
    // Under a fixed key, other components share the result, so it outlives this one.
    if (!request || request.arg.fixedCacheKey) return undefined
    return request.reset
  }, [request])

  const trigger = useCallback(
    /** @param {unknown} arg */
    (arg) => {
      const started = /** @type {MutationRequest} */ (dispatch(core.initiate(arg, { fixedCacheKey })))
      setRequest(started)
      return started
    },
    [dispatch, fixedCacheKey],
  )

  const reset = useCallback(() => {
    batch(() => {
      setRequest(null)
      if (fixedCacheKey) dispatch(api.internalActions.removeMutationResult({ requestId, fixedCacheKey }))
    })
  }, [dispatch, fixedCacheKey, requestId])

  const selectEntry = useMemo(() => core.select({ fixedCacheKey, requestId }), [fixedCacheKey, requestId])
  const result = usePicked(selectEntry, selectFromResult)
  const originalArgs = fixedCacheKey == null ? request?.arg.originalArgs : undefined
  return useMemo(() => [trigger, { ...result, originalArgs, reset }], [trigger, result, originalArgs, reset])
}
