// `<Router>` of React Router 4 and 5, and the hooks and `withRouter` by which components read it.
import { createContext } from '../../hooks/context.js'
import { componentsByTag, element, enhance } from '../../hooks/elements.js'
import { useMemo } from '../../hooks/hooks.js'
import { currentInstance } from '../../hooks/instance.js'
import { matchPath } from '../core.js'
import { useHistoryState } from '../follow-history.js'
import { readRouterContext, sinceVersion } from '../routing.js'

/** @import { Context } from '../../hooks/context.js' */
/** @import { Enhanceable } from '../../hooks/elements.js' */
/** @import { History as AnyHistory, HistoryAction } from '../follow-history.js' */
/** @import { Location, Params } from '../routing.js' */

/**
 * @typedef {object} HistoryExtras What the history of these versions has beyond that of all.
 * @property {(listener: (location: Location, action: HistoryAction) => void) => () => void} listen
 * @property {(message: unknown) => () => void} block Returns the function that unblocks.
 */

/** @typedef {AnyHistory & HistoryExtras} History */
/** @typedef {{ path?: string | string[], exact?: boolean, strict?: boolean, sensitive?: boolean }} Pattern */
/** @typedef {{ path: string, url: string, params: Params, isExact: boolean }} Match */

/**
 * @typedef {object} RouteState What a route gives to its content, as props and through the context.
 * @property {History} history
 * @property {Location} location
 * @property {Match | null} match
 * @property {undefined} staticContext Only a server has one.
 */

/** @type {Context<RouteState | undefined>} */
export const RouteContext = createContext()

/** @type {Context<History | undefined>} It stands apart, so that `useHistory` causes no update on a navigation. */
const HistoryContext = createContext()

export const useRoute = () => readRouterContext(RouteContext)
export const useHistory = () => readRouterContext(HistoryContext)
export const useLocation = () => useRoute().location
export const useParams = () => useRoute().match?.params ?? {}

/** @param {Pattern | string | string[]} [pattern] */
export function useRouteMatch(pattern) {
  const { location, match } = useRoute()
  return pattern ? matchPath(location.pathname, pattern) : match
}

/**
 * How a route matches a location. One without a path has the match of the route around it.
 * @param {Pattern} pattern
 * @param {Location} location
 * @param {RouteState} outer
 */
export const matchRoute = (pattern, location, outer) =>
  pattern.path ? matchPath(location.pathname, pattern) : outer.match

/**
 * What a component returns to make `route` the nearest route for its children.
 * @param {RouteState} route
 * @param {unknown} children
 */
export function provideRoute(route, children) {
  // Under version 4, classes may read `this.context.router`.
  if (!sinceVersion(5)) {
    const { history, location, match } = route
    currentInstance().self = { getChildContext: () => ({ router: { history, route: { location, match } } }) }
  }
  return element(RouteContext, { value: route, children })
}

/** @param {{ history: History, children?: unknown }} props */
export function Router({ history, children }) {
  const { location } = useHistoryState(history)
  const match = { path: '/', url: '/', params: {}, isExact: location.pathname === '/' }
  const content = element(HistoryContext, { value: history, children })
  return provideRoute({ history, location, match, staticContext: undefined }, content)
}
componentsByTag['history-router'] = Router

/**
 * Adds `history`, `location` and `match` to the props of a component, or of a tag's definition.
 * @param {Enhanceable} target
 */
export function withRouter(target) {
  return enhance(target, (props) => {
    const route = useRoute()
    return useMemo(() => {
      const { wrappedComponentRef, ...own } = props
      return wrappedComponentRef ? { ...own, ...route, ref: wrappedComponentRef } : { ...own, ...route }
    }, [props, route])
  })
}
