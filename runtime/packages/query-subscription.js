// How a component keeps an entry of RTK Query's cache alive, and starts its requests.
import { defaultSerializeQueryArgs, skipToken } from '@reduxjs/toolkit/query'
import { useEffect, useMemo, useState } from '../hooks/hooks.js'
import { nextCell } from '../hooks/instance.js'
import { useDispatch } from '../hooks/redux.js'
import { batch } from '../hooks/scheduler.js'
import { shallowEqual } from '../plugins/inputs.js'

/** The argument of a lazy query that has not been triggered. */
export const UNINITIALIZED_VALUE = Symbol()

/** The first of a run of values whose `identity` is alike. */
export function useStable(value, identity = value) {
  const cell = nextCell()
  if (!('value' in cell) || !shallowEqual(cell.identity, identity)) Object.assign(cell, { value, identity })
  return cell.value
}

/** An argument that is written anew on each update is still the same argument. */
export function useArgument(given, skip) {
  const queryArgs = skip ? skipToken : given
  const isData = queryArgs && typeof queryArgs === 'object'
  return useStable(queryArgs, isData ? defaultSerializeQueryArgs({ queryArgs, endpointName: '' }) : [queryArgs])
}

/** One subscription at a time: `start` swaps it for a new one, and unmounting ends it. */
function useHolder(endpoint, { refetchOnReconnect, refetchOnFocus, pollingInterval = 0, skipPollingIfUnfocused }) {
  const dispatch = useDispatch()
  const holder = useMemo(
    () => ({
      poll: (entry) => holder.interval(entry),
      stop() {
        holder.request?.unsubscribe()
        holder.request = undefined
      },
      start(arg, extra) {
        holder.stop()
        return (holder.request = dispatch(endpoint.initiate(arg, { subscriptionOptions: holder.options, ...extra })))
      },
      refetch(...options) {
        if (!holder.request) throw new Error('This query has not started, so it cannot be fetched again.')
        return holder.request.refetch(...options)
      },
    }),
    [dispatch],
  )
  if (typeof pollingInterval === 'function') [holder.interval, pollingInterval] = [pollingInterval, holder.poll]
  const options = { refetchOnReconnect, refetchOnFocus, pollingInterval }
  holder.options = useStable({ ...options, skipPollingIfUnfocused: Boolean(skipPollingIfUnfocused) })
  useEffect(() => holder.stop, [holder])
  return holder
}

function sendOptions({ request, options }) {
  if (request && request.subscriptionOptions !== options) request.updateSubscriptionOptions(options)
}

/** Subscribes for as long as the component is mounted. `isLost(request)` tells when a reset of the API ended that. */
export function useSubscription({ endpoint, isLost }, given, options = {}) {
  const { skip, refetchOnMountOrArgChange: forceRefetch, initialPageParam, refetchCachedPages } = options
  const holder = useHolder(endpoint, options)
  const arg = useArgument(given, skip)
  const dispatch = useDispatch()
  const lost = Boolean(holder.request) && isLost(holder.request, dispatch)
  useEffect(() => {
    if (lost) holder.request = undefined
    if (arg === skipToken) holder.stop()
    else if (holder.request && Object.is(holder.request.arg, arg)) sendOptions(holder)
    else holder.start(arg, { forceRefetch, initialPageParam, refetchCachedPages })
  }, [holder, arg, holder.options, lost])
  return [holder, arg]
}

export function usePages(query, given, options = {}) {
  const [holder, arg] = useSubscription(query, given, options)
  const { refetchCachedPages } = options
  return useMemo(() => {
    const trigger = (arg, direction) => batch(() => holder.start(arg, { direction }))
    return {
      trigger,
      refetch: (asked) => holder.refetch({ refetchCachedPages: asked?.refetchCachedPages ?? refetchCachedPages }),
      fetchNextPage: () => trigger(arg, 'forward'),
      fetchPreviousPage: () => trigger(arg, 'backward'),
    }
  }, [holder, arg, refetchCachedPages])
}

/** Subscribes when it is triggered. */
export function useLazySubscription({ api, endpoint }, options = {}) {
  const holder = useHolder(endpoint, options)
  const dispatch = useDispatch()
  const [arg, setArg] = useState(UNINITIALIZED_VALUE)
  useEffect(() => sendOptions(holder), [holder.options])
  const [trigger, controls] = useMemo(() => {
    const trigger = (arg, preferCache) =>
      batch(() => (setArg(() => arg), holder.start(arg, { forceRefetch: !preferCache })))
    function reset() {
      const { queryCacheKey } = holder.request ?? {}
      if (queryCacheKey) dispatch(api.internalActions.removeQueryResult({ queryCacheKey }))
    }
    return [trigger, { reset }]
  }, [holder])
  return useMemo(() => [trigger, arg, controls], [trigger, arg])
}
