// `<Routes>`, `<Route>` and `<Outlet>` of React Router 6 and 7, for the routes that have not become a table
// (route-table.js). Each route that matches is shown in the outlet of the one around it.
import { Children, isValidElement } from '../../compat/children.js'
import { createContext, readContext } from '../../hooks/context.js'
import { componentsByTag, element, Fragment } from '../../hooks/elements.js'
import { openSlot } from '../open.js'
import { useMatchingRoutes } from './matches.js'
import { completeLocation, LocationContext, PlaceContext, useLocation } from './router.js'

/** @import { To } from '../routing.js' */
/** @import { Match, RouteObject } from './router.js' */

const OutletContext = createContext(/** @type {unknown} */ (null))

/** Its props are only read, by `createRoutesFromElements`. */
export function Route() {
  throw new Error('A <router-route> is never shown by itself: put it inside <router-routes>.')
}
componentsByTag['router-route'] = Route

/**
 * `<router-route>` tags as route objects. One without an `id` gets its position as that, such as `0-2`.
 * @param {unknown} content
 * @param {string} [parentPosition]
 * @returns {RouteObject[]}
 */
export function createRoutesFromElements(content, parentPosition) {
  /** @type {RouteObject[]} */
  const routes = []
  Children.forEach(content, (child, index) => {
    if (!isValidElement(child)) return
    const { children, ...props } = child.props
    const position = parentPosition ? `${parentPosition}-${index}` : `${index}`
    if (child.type === Fragment) {
      routes.push(...createRoutesFromElements(children, position))
      return
    }
    if (child.type !== Route) throw new Error('Only <router-route> tags can stand among routes.')

    const hasErrorBoundary = Boolean(props.errorElement || props.ErrorBoundary)
    const nested = children ? { children: createRoutesFromElements(children, position) } : {}
    const route = { id: position, ...props, hasErrorBoundary, ...nested }
    routes.push(route)
  })
  return routes
}

/**
 * Shows the content of one route. A route that has none shows its outlet.
 * @param {Match[]} matches Its own match, after those of the routes around it.
 * @param {unknown} content
 * @param {unknown} outlet
 */
export function renderRoute(matches, content, outlet) {
  return element(PlaceContext, { value: { matches, outlet } }, content || outlet)
}

/**
 * @param {Match[] | null | undefined} matches
 * @param {Match[]} [outerMatches] Those of the routes around them.
 * @returns {unknown}
 */
export function renderMatches(matches, outerMatches = []) {
  const [match, ...innerMatches] = matches ?? []
  if (!match) return null
  const matchesSoFar = [...outerMatches, match]
  const outlet = renderMatches(innerMatches, matchesSoFar)
  const { route } = match
  const content = route.Component ? element(route.Component) : openSlot(route.element)
  return renderRoute(matchesSoFar, content, outlet)
}

/**
 * @param {RouteObject[]} routes
 * @param {To} [givenLocation] Matched in place of the current one, and what `useLocation` then gives in the content.
 */
export function useRoutes(routes, givenLocation) {
  const outerMatches = readContext(PlaceContext).matches
  const location = givenLocation ? completeLocation(givenLocation) : useLocation()
  const content = renderMatches(useMatchingRoutes(routes, location), outerMatches)
  if (!givenLocation || !content) return content
  return element(LocationContext, { value: { location, navigationType: 'POP' } }, content)
}

/** @param {{ children?: unknown, location?: To }} props */
export function Routes({ children, location }) {
  return useRoutes(createRoutesFromElements(children), location)
}
componentsByTag['router-routes'] = Routes

/** @param {unknown} [context] What `useOutletContext` gives in there. */
export function useOutlet(context) {
  const { outlet } = readContext(PlaceContext)
  return outlet ? element(OutletContext, { value: context }, outlet) : null
}

export const useOutletContext = () => readContext(OutletContext)

/** @param {{ context?: unknown }} props */
export function Outlet({ context }) {
  return useOutlet(context)
}
componentsByTag['router-outlet'] = Outlet
