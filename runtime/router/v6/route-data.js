// The hooks that read a data router, which is what `createBrowserRouter` and its like make: what its loaders and
// actions have given, and what it is doing now.
import { createContext, readContext } from '../../hooks/context.js'
import { useMemo } from '../../hooks/hooks.js'
import { DataStateContext, useNearestMatch, useRouterSetup } from './router.js'

/** @import { Context } from '../../hooks/context.js' */
/** @import { Future, HistoryAction } from '../follow-history.js' */
/** @import { Location, Path, To } from '../routing.js' */
/** @import { Blocker, BlockerTest } from './blockers.js' */
/** @import { Match, RouteObject } from './router.js' */

/**
 * @typedef {object} DataRouteFields What a data router's route has beyond any other.
 * @property {string} id
 * @property {unknown} [loader]
 * @property {unknown} [lazy]
 * @property {unknown} [handle]
 * @property {unknown} [errorElement]
 * @property {unknown} [hydrateFallbackElement]
 */

/** @typedef {RouteObject & DataRouteFields} DataRoute */
/** @typedef {Match & { route: DataRoute }} DataMatch */
/** @typedef {{ state: string, data?: unknown }} Fetcher */

/**
 * @typedef {object} RouterState What the helpers read of a data router's state.
 * @property {boolean} initialized Whether the first page has loaded.
 * @property {Location} location
 * @property {HistoryAction} historyAction
 * @property {DataMatch[]} matches
 * @property {{ location?: Location }} navigation The one under way.
 * @property {'idle' | 'loading'} revalidation
 * @property {Record<string, unknown>} loaderData By route id.
 * @property {Record<string, unknown> | null} actionData By route id.
 * @property {Record<string, unknown> | null} errors By the id of the route that shows them.
 * @property {Map<string, Fetcher>} fetchers By key.
 * @property {Map<string, Blocker>} blockers By key.
 * @property {number | false | null} restoreScrollPosition False if the page must not scroll at all.
 * @property {boolean} preventScrollReset
 */

/** @typedef {RouterState & { fetcherData: Map<string, unknown> }} DataState With the last data of each fetcher. */

/**
 * @typedef {object} RouterChange What a data router says of a new state. Each field came with some version.
 * @property {string[]} [deletedFetchers]
 * @property {Record<string, unknown> | null} [newErrors]
 * @property {object} [viewTransitionOpts]
 * @property {boolean} [flushSync]
 */

/**
 * @typedef {object} DataRouter What the helpers use of the package's own router.
 * @property {RouterState} state
 * @property {string} basename
 * @property {Future} [future]
 * @property {Record<string, DataRoute>} [manifest] The routes by id, with what `lazy` has added to them.
 * @property {(listener: (state: RouterState, change?: RouterChange) => void) => () => void} subscribe
 * @property {(to: To) => string} createHref
 * @property {(path: Path) => Path} encodeLocation
 * @property {(to: To | number, options?: object) => unknown} navigate
 * @property {() => unknown} revalidate
 * @property {(key: string, routeId: string, href: string, options?: object) => unknown} fetch
 * @property {(key: string) => Fetcher} getFetcher Also counts one more user of it.
 * @property {(key: string, options?: object) => void} resetFetcher
 * @property {(key: string) => void} deleteFetcher
 * @property {(key: string, shouldBlock: BlockerTest) => Blocker} getBlocker Also sets its test.
 * @property {(key: string) => void} deleteBlocker
 * @property {(positions: object, getPosition: () => number, getKey: ScrollKey) => () => void} enableScrollRestoration
 */

/** @typedef {(location: Location, matches: object[]) => string | undefined} ScrollKey */

const NO_DATA_ROUTER = 'This needs a data router: put the component inside a <router-provider>.'

/** @type {Context<unknown>} The error for which a route's error element is being shown. */
export const ErrorContext = createContext()

export function useDataRouter() {
  const { router } = useRouterSetup()
  if (!router) throw new Error(NO_DATA_ROUTER)
  return router
}

export function useDataState() {
  const state = readContext(DataStateContext)
  if (!state) throw new Error(NO_DATA_ROUTER)
  return state
}

/** The id of the route around the component. It is empty if that has none. */
export const useRouteId = () => useNearestMatch()?.route.id ?? ''

/** @param {string} routeId */
export const useRouteLoaderData = (routeId) => useDataState().loaderData[routeId]
export const useLoaderData = () => useRouteLoaderData(useRouteId())
export const useActionData = () => useDataState().actionData?.[useRouteId()]
export const useRouteError = () => readContext(ErrorContext) ?? useDataState().errors?.[useRouteId()]
export const useNavigation = () => useDataState().navigation

export function useRevalidator() {
  const { revalidation } = useDataState()
  const router = useDataRouter()
  return useMemo(() => ({ revalidate: router.revalidate, state: revalidation }), [router, revalidation])
}

export function useMatches() {
  const { matches, loaderData } = useDataState()

  /** @param {DataMatch} match */
  function describe({ route, pathname, params }) {
    const data = loaderData[route.id]
    return { id: route.id, pathname, params, data, loaderData: data, handle: route.handle }
  }

  return useMemo(() => matches.map(describe), [matches, loaderData])
}
