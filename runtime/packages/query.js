// RTK Query's generated hooks, as a module for its framework-free core.
import { configureStore } from '@reduxjs/toolkit'
import { buildCreateApi, coreModule, setupListeners } from '@reduxjs/toolkit/query'
import { element, scripted } from '../hooks/elements.js'
import { useCallback, useEffect, useMemo } from '../hooks/hooks.js'
import { Provider, useDispatch } from '../hooks/redux.js'
import { batch } from '../hooks/scheduler.js'
import { useMutation, useQueryResult, useQueryState } from './query-results.js'
import { UNINITIALIZED_VALUE, useLazySubscription, usePages, useStable, useSubscription } from './query-subscription.js'

function useRefetch(query, arg, options) {
  const [holder] = useSubscription(query, arg, options)
  return useMemo(() => ({ refetch: () => holder.refetch() }), [holder])
}

function useLazyQuery(query, options) {
  const [trigger, lastArg, { reset }] = useLazySubscription(query, options)
  const result = useQueryState(query, lastArg, { ...options, skip: lastArg === UNINITIALIZED_VALUE })
  return useMemo(() => [trigger, { ...result, reset }, { lastArg }], [trigger, result, lastArg])
}

function useInfiniteQuery(query, arg, options) {
  const { refetch, fetchNextPage, fetchPreviousPage } = usePages(query, arg, options)
  return useQueryResult(query, arg, options, { refetch, fetchNextPage, fetchPreviousPage })
}

/** For each type of endpoint. The API gets those whose names end in Query or Mutation, with the endpoint's name in them. */
const HOOKS = {
  query: {
    useQuery: (query, arg, options) => useQueryResult(query, arg, options, useRefetch(query, arg, options)),
    useLazyQuery,
    useQueryState,
    useQuerySubscription: useRefetch,
    useLazyQuerySubscription: useLazySubscription,
  },
  infinitequery: { useInfiniteQuery, useInfiniteQueryState: useQueryState, useInfiniteQuerySubscription: usePages },
  mutation: { useMutation },
}

/** Each version of the core has its own way to tell whether a subscription still stands. */
function isLost({ internalActions }, request, dispatch) {
  if (request.isSubscribed) return !request.isSubscribed()
  const { internal_getRTKQSubscriptions: getAll, internal_probeSubscription: probe } = internalActions
  const { queryCacheKey, requestId } = request
  if (getAll) return !dispatch(getAll()).isRequestSubscribed(queryCacheKey, requestId)
  return Boolean(probe) && !dispatch(probe({ queryCacheKey, requestId }))
}

function usePrefetch(api, name, given) {
  const [dispatch, defaults] = [useDispatch(), useStable(given)]
  const prefetch = (arg, options) => dispatch(api.util.prefetch(name, arg, { ...defaults, ...options }))
  return useCallback(prefetch, [dispatch, name, defaults])
}

export const hooksModule = () => ({
  name: Symbol(),
  init(api, { serializeQueryArgs }, context) {
    context.batch = batch
    api.usePrefetch = (name, options) => usePrefetch(api, name, options)

    function injectEndpoint(endpointName, endpointDefinition) {
      const query = {
        api,
        isVersion1: !api.util.selectCachedArgsForQuery,
        endpoint: api.endpoints[endpointName],
        keyOf: (queryArgs) => serializeQueryArgs({ queryArgs, endpointDefinition, endpointName }),
        isLost: (request, dispatch) => isLost(api, request, dispatch),
      }
      const capitalised = endpointName[0].toUpperCase() + endpointName.slice(1)
      for (const [name, hook] of Object.entries(HOOKS[endpointDefinition.type])) {
        const bound = (query.endpoint[name] = (...values) => hook(query, ...values))
        if (/(Query|Mutation)$/.test(name)) api[name.replace(/^use(Lazy)?/, (start) => start + capitalised)] = bound
      }
    }
    return { injectEndpoint }
  },
})

export const createApi = (options) => buildCreateApi(coreModule(), hooksModule())(options)

/** A store for an app that has nothing else to keep in one. */
export function ApiProvider({ api, setupListeners: listen, context, children }) {
  const middleware = (getDefaults) => getDefaults().concat(api.middleware)
  const store = useMemo(() => configureStore({ reducer: { [api.reducerPath]: api.reducer }, middleware }), [])
  useEffect(() => listen !== false && setupListeners(store.dispatch, listen), [listen])
  return element(Provider, { store, context, children })
}
scripted['api-provider'] = ApiProvider
