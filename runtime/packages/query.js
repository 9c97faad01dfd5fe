// In place of @reduxjs/toolkit/query/react: a `createApi` that adds hooks such as `useGetPostsQuery` to the toolkit's
// own API. query-subscription.js starts their requests, and query-results.js reads the cache.
import { configureStore } from '@reduxjs/toolkit'
import { buildCreateApi, coreModule, setupListeners } from '@reduxjs/toolkit/query'
import { componentsByTag, element } from '../hooks/elements.js'
import { useCallback, useEffect, useMemo } from '../hooks/hooks.js'
import { Provider, useDispatch } from '../hooks/redux.js'
import { batch } from '../hooks/scheduler.js'
import { useMutation, useQueryResult, useQueryState } from './query-results.js'
import {
  UNINITIALIZED_VALUE,
  useInfiniteQuerySubscription,
  useLazyQuerySubscription,
  useQuerySubscription,
  useStable,
} from './query-subscription.js'

/** @import { Api, Endpoint } from './query-endpoint.js' */
/** @import { ResultOptions } from './query-results.js' */
/** @import { SubscriptionOptions } from './query-subscription.js' */

/** @typedef {SubscriptionOptions & ResultOptions} QueryOptions */
/** @typedef {'query' | 'infinitequery' | 'mutation'} EndpointType */

/**
 * @param {Endpoint} endpoint
 * @param {unknown} arg
 * @param {QueryOptions} [options]
 */
function useQuery(endpoint, arg, options) {
  const controls = useQuerySubscription(endpoint, arg, options)
  return useQueryResult(endpoint, arg, options, controls)
}

/**
 * @param {Endpoint} endpoint
 * @param {QueryOptions} [options]
 */
function useLazyQuery(endpoint, options) {
  const [trigger, lastArg, { reset }] = useLazyQuerySubscription(endpoint, options)
  const result = useQueryState(endpoint, lastArg, { ...options, skip: lastArg === UNINITIALIZED_VALUE })
  return useMemo(() => [trigger, { ...result, reset }, { lastArg }], [trigger, result, lastArg])
}

/**
 * @param {Endpoint} endpoint
 * @param {unknown} arg
 * @param {QueryOptions} [options]
 */
function useInfiniteQuery(endpoint, arg, options) {
  const { refetch, fetchNextPage, fetchPreviousPage } = useInfiniteQuerySubscription(endpoint, arg, options)
  return useQueryResult(endpoint, arg, options, { refetch, fetchNextPage, fetchPreviousPage })
}

/**
 * @param {Api} api
 * @param {string} endpointName
 * @param {object} [defaultOptions]
 * @returns {(arg: unknown, options?: object) => unknown}
 */
function usePrefetch(api, endpointName, defaultOptions) {
  const dispatch = useDispatch()
  const defaults = useStable(defaultOptions)
  return useCallback(
    (arg, options) => dispatch(api.util.prefetch(endpointName, arg, { ...defaults, ...options })),
    [dispatch, endpointName, defaults],
  )
}

/** @type {Record<EndpointType, Record<string, (endpoint: Endpoint, ...given: never[]) => unknown>>} */
const HOOKS_BY_TYPE = {
  query: { useQuery, useLazyQuery, useQueryState, useQuerySubscription, useLazyQuerySubscription },
  infinitequery: { useInfiniteQuery, useInfiniteQueryState: useQueryState, useInfiniteQuerySubscription },
  mutation: { useMutation },
}

/**
 * Puts an endpoint's hooks on it, as in `api.endpoints.getPosts.useLazyQuery`. Those whose names end in Query or
 * Mutation also go on the API, as in `api.useLazyGetPostsQuery`.
 * @param {Endpoint} endpoint
 * @param {string} endpointName
 * @param {EndpointType} type
 */
function addHooks(endpoint, endpointName, type) {
  const capitalised = endpointName.charAt(0).toUpperCase() + endpointName.slice(1)
  for (const [hookName, hook] of Object.entries(HOOKS_BY_TYPE[type])) {
    const boundHook = hook.bind(undefined, endpoint)
    Object.assign(endpoint.core, { [hookName]: boundHook })
    if (!/(Query|Mutation)$/.test(hookName)) continue
    const nameOnApi = hookName.replace(/^use(Lazy)?/, (start) => start + capitalised)
    Object.assign(endpoint.api, { [nameOnApi]: boundHook })
  }
}

/**
 * The toolkit calls this once for each API, and what it returns for each endpoint.
 * @param {Api} api
 * @param {{ serializeQueryArgs: (query: object) => string }} options Those of `createApi`.
 * @param {{ batch: (work: () => void) => void }} context
 */
function init(api, { serializeQueryArgs }, context) {
  context.batch = batch
  Object.assign(api, { usePrefetch: usePrefetch.bind(undefined, api) })

  /**
   * @param {string} endpointName
   * @param {{ type: EndpointType }} endpointDefinition
   */
  function injectEndpoint(endpointName, endpointDefinition) {
    const core = api.endpoints[endpointName]
    if (!core) throw new Error('In buildCreateApi(), coreModule() has to come before the module of hooks.')
    /** @param {unknown} queryArgs */
    const cacheKeyOf = (queryArgs) => serializeQueryArgs({ queryArgs, endpointDefinition, endpointName })
    addHooks({ api, core, cacheKeyOf }, endpointName, endpointDefinition.type)
  }

  return { injectEndpoint }
}

/**
 * In place of `reactHooksModule`. The toolkit's types know only the modules that come with it, so this one passes
 * for its core.
 */
export const hooksModule = () =>
  /** @type {ReturnType<typeof coreModule>} */ (/** @type {unknown} */ ({ name: Symbol(), init }))

/** @param {Parameters<typeof import('@reduxjs/toolkit/query').createApi>[0]} options */
export const createApi = (options) => buildCreateApi(coreModule(), hooksModule())(options)

/**
 * @typedef {object} ApiProviderProps
 * @property {Api} api
 * @property {Parameters<typeof setupListeners>[1] | false} [setupListeners]
 * @property {unknown} [context]
 * @property {unknown} [children]
 */

/** @param {Api} api */
function createStoreFor(api) {
  return configureStore({
    reducer: { [api.reducerPath]: api.reducer },
    middleware: (getDefaults) => getDefaults().concat(api.middleware),
  })
}

/**
 * Provides a store, for an app that has nothing but the API to keep in one.
 * @param {ApiProviderProps} props
 */
export function ApiProvider({ api, setupListeners: customSetup, context, children }) {
  const store = useMemo(() => createStoreFor(api), [])
  useEffect(() => {
    if (customSetup === false) return undefined
    return setupListeners(store.dispatch, customSetup)
  }, [customSetup])
  return element(Provider, { store, context, children })
}
componentsByTag['api-provider'] = ApiProvider
