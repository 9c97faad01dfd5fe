// The half of RTK Query's hooks that starts requests, and keeps their entries cached while a component is mounted.
import { defaultSerializeQueryArgs, skipToken } from '@reduxjs/toolkit/query'
import { useEffect, useMemo, useState } from '../hooks/hooks.js'
import { nextCell } from '../hooks/instance.js'
import { useDispatch } from '../hooks/redux.js'
import { batch } from '../hooks/scheduler.js'
import { isObject, shallowEqual } from '../plugins/equality.js'
import { isSubscribed } from './query-endpoint.js'

/** @import { Dispatch, Endpoint, QueryRequest } from './query-endpoint.js' */

/**
 * @typedef {object} SubscriptionOptions As RTK Query documents them.
 * @property {boolean} [skip]
 * @property {boolean | number} [refetchOnMountOrArgChange]
 * @property {boolean} [refetchOnReconnect]
 * @property {boolean} [refetchOnFocus]
 * @property {number | ((entry: unknown) => number)} [pollingInterval]
 * @property {boolean} [skipPollingIfUnfocused]
 * @property {unknown} [initialPageParam]
 * @property {boolean} [refetchCachedPages]
 */

/** The argument of a lazy query that has not been triggered. */
export const UNINITIALIZED_VALUE = Symbol()

/**
 * Gives the value of an earlier update again, for as long as `identity` stays shallowly equal.
 * @template Value
 * @param {Value} value
 * @param {unknown} [identity]
 */
export function useStable(value, identity = value) {
  const kept = nextCell(() => ({ value, identity }))
  if (!shallowEqual(kept.identity, identity)) {
    kept.value = value
    kept.identity = identity
  }
  return kept.value
}

/**
 * The argument of a query, or `skipToken`. An object that is written anew on each update is still the same argument.
 * @param {unknown} given
 * @param {boolean} [skip]
 */
export function useArgument(given, skip) {
  const arg = skip ? skipToken : given
  // The toolkit's types also ask for the endpoint's definition, which this function does not read.
  const serialize = /** @type {(query: { queryArgs: unknown, endpointName: string }) => string} */ (
    defaultSerializeQueryArgs
  )
  // The brackets keep a string apart from an object that is serialized to it.
  const identity = isObject(arg) ? serialize({ queryArgs: arg, endpointName: '' }) : [arg]
  return useStable(arg, identity)
}

/** A component's hold on the cache: one request at a time. */
class Subscription {
  /** @type {QueryRequest | undefined} */
  request = undefined

  /** What the toolkit is told about polling and refetching. It stays the same object until one of them changes. */
  options = {}

  /** @type {((entry: unknown) => number) | undefined} The latest `pollingInterval` that was a function. */
  intervalFunction = undefined

  /**
   * Stands for that function in the options, so that writing it anew on each update does not change them.
   * @param {unknown} entry
   */
  currentInterval = (entry) => this.intervalFunction?.(entry)

  /**
   * @param {Endpoint} endpoint
   * @param {Dispatch} dispatch
   */
  constructor(endpoint, dispatch) {
    this.endpoint = endpoint
    this.dispatch = dispatch
  }

  /**
   * Ends the present request, and starts another.
   * @param {unknown} arg
   * @param {object} requestOptions
   */
  start(arg, requestOptions) {
    this.stop()
    const action = this.endpoint.core.initiate(arg, { subscriptionOptions: this.options, ...requestOptions })
    this.request = /** @type {QueryRequest} */ (this.dispatch(action))
    return this.request
  }

  stop() {
    this.request?.unsubscribe()
    this.request = undefined
  }

  /** @param {unknown[]} options */
  refetch(...options) {
    if (!this.request) throw new Error('This query has not started, so it cannot be fetched again.')
    return this.request.refetch(...options)
  }

  /** Tells the toolkit if the options are not those that the request has. */
  sendOptions() {
    const { request, options } = this
    if (request && request.subscriptionOptions !== options) request.updateSubscriptionOptions(options)
  }

  /** Whether a reset of the API has ended the request. */
  isLost() {
    return this.request !== undefined && !isSubscribed(this.request, this.endpoint.api, this.dispatch)
  }
}

/**
 * The component's subscription, which has yet to be started. Unmounting ends it.
 * @param {Endpoint} endpoint
 * @param {SubscriptionOptions} options
 */
function useIdleSubscription(endpoint, options) {
  const { refetchOnReconnect, refetchOnFocus, pollingInterval = 0, skipPollingIfUnfocused } = options
  const dispatch = useDispatch()
  const subscription = useMemo(() => new Subscription(endpoint, dispatch), [dispatch])

  const isFunction = typeof pollingInterval === 'function'
  if (isFunction) subscription.intervalFunction = pollingInterval
  subscription.options = useStable({
    refetchOnReconnect,
    refetchOnFocus,
    pollingInterval: isFunction ? subscription.currentInterval : pollingInterval,
    skipPollingIfUnfocused: Boolean(skipPollingIfUnfocused),
  })

  useEffect(() => () => subscription.stop(), [subscription])
  return subscription
}

/**
 * Keeps the component subscribed to the entry for the argument that it has now.
 * @param {Endpoint} endpoint
 * @param {unknown} givenArg
 * @param {SubscriptionOptions} options
 */
function useSubscription(endpoint, givenArg, options) {
  const { skip, refetchOnMountOrArgChange, initialPageParam, refetchCachedPages } = options
  const subscription = useIdleSubscription(endpoint, options)
  const arg = useArgument(givenArg, skip)
  const isLost = subscription.isLost()

  useEffect(() => {
    if (isLost) subscription.request = undefined
    const { request } = subscription
    if (arg === skipToken) subscription.stop()
    else if (request && Object.is(request.arg, arg)) subscription.sendOptions()
    else subscription.start(arg, { forceRefetch: refetchOnMountOrArgChange, initialPageParam, refetchCachedPages })
  }, [subscription, arg, subscription.options, isLost])

  return { subscription, arg }
}

/**
 * @param {Endpoint} endpoint
 * @param {unknown} arg
 * @param {SubscriptionOptions} [options]
 */
export function useQuerySubscription(endpoint, arg, options = {}) {
  const { subscription } = useSubscription(endpoint, arg, options)
  return useMemo(() => ({ refetch: () => subscription.refetch() }), [subscription])
}

/**
 * @param {Endpoint} endpoint
 * @param {unknown} givenArg
 * @param {SubscriptionOptions} [options]
 */
export function useInfiniteQuerySubscription(endpoint, givenArg, options = {}) {
  const { subscription, arg } = useSubscription(endpoint, givenArg, options)
  const { refetchCachedPages } = options

  return useMemo(() => {
    /**
     * @param {unknown} pageArg
     * @param {'forward' | 'backward'} direction
     */
    function trigger(pageArg, direction) {
      return batch(() => subscription.start(pageArg, { direction }))
    }

    /** @param {{ refetchCachedPages?: boolean }} [asked] */
    function refetch(asked) {
      return subscription.refetch({ refetchCachedPages: asked?.refetchCachedPages ?? refetchCachedPages })
    }

    return {
      trigger,
      refetch,
      fetchNextPage: () => trigger(arg, 'forward'),
      fetchPreviousPage: () => trigger(arg, 'backward'),
    }
  }, [subscription, arg, refetchCachedPages])
}

/**
 * Subscribes when it is triggered.
 * @param {Endpoint} endpoint
 * @param {SubscriptionOptions} [options]
 * @returns {[trigger: (arg: unknown, preferCache?: boolean) => QueryRequest, lastArg: unknown, { reset(): void }]}
 */
export function useLazyQuerySubscription(endpoint, options = {}) {
  const subscription = useIdleSubscription(endpoint, options)
  const [lastArg, setLastArg] = useState(/** @type {unknown} */ (UNINITIALIZED_VALUE))
  useEffect(() => subscription.sendOptions(), [subscription.options])

  const { trigger, controls } = useMemo(() => {
    /**
     * @param {unknown} arg
     * @param {boolean} [preferCache]
     */
    function trigger(arg, preferCache) {
      return batch(() => {
        setLastArg(() => arg)
        return subscription.start(arg, { forceRefetch: !preferCache })
      })
    }

    function reset() {
      const queryCacheKey = subscription.request?.queryCacheKey
      if (queryCacheKey) subscription.dispatch(endpoint.api.internalActions.removeQueryResult({ queryCacheKey }))
    }

    return { trigger, controls: { reset } }
  }, [subscription])

  return useMemo(() => [trigger, lastArg, controls], [trigger, lastArg])
}
