// One endpoint of an RTK Query API, as its hooks see it. The cache, the requests and the polling are those of the app's
// own Redux Toolkit; this file says what the hooks use of them, and evens out the differences between its versions.

/** @typedef {(action: unknown) => unknown} Dispatch */

/**
 * @typedef {object} CacheEntry What the store knows of one query or mutation.
 * @property {unknown} [data]
 * @property {unknown} [error]
 * @property {string} status
 * @property {boolean} isUninitialized
 * @property {boolean} isLoading Whether a request is under way.
 * @property {boolean} isSuccess
 * @property {string} [endpointName]
 * @property {unknown} [originalArgs]
 */

/**
 * @typedef {object} QueryRequest What starting a query gives. It keeps the cache entry alive until it is unsubscribed.
 * @property {unknown} arg
 * @property {string} requestId
 * @property {string} queryCacheKey
 * @property {object} [subscriptionOptions]
 * @property {(options: object) => void} updateSubscriptionOptions
 * @property {(...options: unknown[]) => unknown} refetch
 * @property {() => void} unsubscribe
 * @property {() => boolean} [isSubscribed] Only in the newest versions.
 */

/**
 * @typedef {object} CoreEndpoint The toolkit's own object for an endpoint.
 * @property {(arg: unknown) => (state: unknown) => CacheEntry} select Makes the selector for one argument.
 * @property {(arg: unknown, options: object) => unknown} initiate Makes the action that starts a request.
 */

/**
 * @typedef {object} InternalActions
 * @property {(entry: { queryCacheKey: string }) => unknown} removeQueryResult
 * @property {(entry: { requestId?: string, fixedCacheKey: string }) => unknown} removeMutationResult
 * @property {() => unknown} [internal_getRTKQSubscriptions] Version 2.
 * @property {(request: { queryCacheKey: string, requestId: string }) => unknown} [internal_probeSubscription]
 *   Version 1.9.
 */

/**
 * @typedef {object} Api What `createApi` makes.
 * @property {string} reducerPath
 * @property {import('@reduxjs/toolkit').Reducer} reducer
 * @property {import('@reduxjs/toolkit').Middleware} middleware
 * @property {Record<string, CoreEndpoint>} endpoints
 * @property {InternalActions} internalActions
 * @property {object} util
 * @property {(name: string, arg: unknown, options: object) => unknown} util.prefetch
 * @property {unknown} [util.selectCachedArgsForQuery]
 */

/**
 * @typedef {object} Endpoint What each hook gets as its first argument.
 * @property {Api} api
 * @property {CoreEndpoint} core
 * @property {(arg: unknown) => string} cacheKeyOf
 */

/**
 * Whether the app has version 1 of the toolkit, which lacks this selector.
 * @param {Api} api
 */
export const isVersion1 = (api) => !api.util.selectCachedArgsForQuery

/**
 * Whether the subscription of a request still stands. Resetting the API ends all of them.
 * @param {QueryRequest} request
 * @param {Api} api
 * @param {Dispatch} dispatch
 */
export function isSubscribed(request, api, dispatch) {
  if (request.isSubscribed) return request.isSubscribed()

  const { queryCacheKey, requestId } = request
  const { internal_getRTKQSubscriptions: getSubscriptions, internal_probeSubscription: probe } = api.internalActions
  if (getSubscriptions) {
    const subscriptions = /** @type {{ isRequestSubscribed(key: string, id: string): boolean }} */ (
      dispatch(getSubscriptions())
    )
    return subscriptions.isRequestSubscribed(queryCacheKey, requestId)
  }
  if (probe) return Boolean(dispatch(probe({ queryCacheKey, requestId })))
  // Earlier versions have no way to ask.
  return true
}
