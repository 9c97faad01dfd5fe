// `<Router>` of React Router 6 and 7, on which its other routers build, and the hooks that read where the app is.
import { createContext, readContext } from '../../hooks/context.js'
import { componentsByTag, element } from '../../hooks/elements.js'
import { useMemo } from '../../hooks/hooks.js'
import { matchPath, parsePath } from '../core.js'
import { readRouterContext, sinceVersion } from '../routing.js'
import { withoutBase } from './basename.js'

/** @import { Context } from '../../hooks/context.js' */
/** @import { ElementType } from '../../hooks/elements.js' */
/** @import { Future, History, HistoryAction } from '../follow-history.js' */
/** @import { Location, Params, Path, To } from '../routing.js' */
/** @import { DataRouter, DataState } from './route-data.js' */

/** @typedef {History & { encodeLocation?: (path: Path) => Path }} Navigator */

/**
 * @typedef {object} RouterSetup What stays the same while the app navigates.
 * @property {Navigator} navigator
 * @property {string} basename
 * @property {Future} [future]
 * @property {DataRouter} [router] Only below a `<RouterProvider>`.
 */

/**
 * @typedef {object} RouteObject What the helpers read of a route. The package's own matching reads the rest.
 * @property {string} [id]
 * @property {string} [path]
 * @property {boolean} [index]
 * @property {unknown} [element]
 * @property {ElementType} [Component] Used in place of `element`.
 */

/**
 * @typedef {object} Match
 * @property {RouteObject} route
 * @property {Params} params
 * @property {string} pathname The part of the address that has matched.
 * @property {string} pathnameBase The same, without what a `*` has matched.
 */

/**
 * @typedef {object} RoutePlace Where a component stands among the routes.
 * @property {Match[]} matches Those of the routes around it, outermost first.
 * @property {unknown} outlet What an `<Outlet>` shows here.
 * @property {Match[]} [innerMatches] In a route table, those that a `<route-outlet>` here has yet to show.
 */

/** @type {Context<RouterSetup | undefined>} */
const SetupContext = createContext()

/** @type {Context<{ location: Location, navigationType: HistoryAction } | undefined>} */
export const LocationContext = createContext()

/** @type {Context<DataState | undefined>} */
export const DataStateContext = createContext()

export const PlaceContext = createContext(/** @type {RoutePlace} */ ({ matches: [], outlet: null }))

export const useRouterSetup = () => readRouterContext(SetupContext)
export const useInRouterContext = () => Boolean(readContext(LocationContext))
export const useLocation = () => readRouterContext(LocationContext).location
export const useNavigationType = () => readRouterContext(LocationContext).navigationType

/** The match of the innermost route around the component, if there is one. */
export const useNearestMatch = () => readContext(PlaceContext).matches.at(-1)
export const useParams = () => useNearestMatch()?.params ?? {}

/**
 * Decodes each segment. An encoded slash stays so, since it does not part segments.
 * @param {string} pathname
 */
function decodePathname(pathname) {
  try {
    return pathname.replace(/[^/]+/g, (segment) => decodeURIComponent(segment).replaceAll('/', '%2F'))
  } catch {
    // It has a stray `%`.
    return pathname
  }
}

/** @param {string | { path: string }} pattern */
export function useMatch(pattern) {
  const { pathname } = useLocation()
  return useMemo(() => {
    const matched = sinceVersion(6, 22, 1) ? decodePathname(pathname) : pathname
    return matchPath(pattern, matched)
  }, [pattern, pathname])
}

/**
 * Fills in what an address leaves out.
 * @param {To} address
 * @returns {Location}
 */
export function completeLocation(address) {
  /** @type {Partial<Location>} */
  const parts = typeof address === 'string' ? parsePath(address) : address
  const { pathname = '/', search = '', hash = '', state = null, key = 'default', mask } = parts
  const location = { pathname, search, hash, state, key }
  return mask ? { ...location, mask } : location
}

/**
 * @typedef {object} RouterProps
 * @property {Navigator} navigator
 * @property {To} location
 * @property {HistoryAction} [navigationType]
 * @property {string} [basename]
 * @property {Future} [future]
 * @property {DataRouter} [router]
 * @property {unknown} [children]
 */

/** @param {RouterProps} props */
export function Router(props) {
  const { navigator, future, router, navigationType = 'POP', basename: givenBasename = '/', children } = props
  const basename = givenBasename.replace(/^\/*/, '/')
  const setup = useMemo(() => ({ navigator, basename, future, router }), [navigator, basename])

  const location = completeLocation(props.location)
  const pathname = withoutBase(location.pathname, basename)
  const here = useMemo(
    () => ({ location: { ...location, pathname }, navigationType }),
    [...Object.values(location), pathname, navigationType],
  )

  // An address outside the basename is not the app's.
  if (pathname === null) return null
  return element(SetupContext, { value: setup }, element(LocationContext, { value: here, children }))
}
componentsByTag['base-router'] = Router
