// What `<Routes>` of React Router 6 or 7 becomes: its routes are data, and its content picks by the route's `id`. A
// `<route-outlet>` does the same for the routes inside that one.
//
//   <route-table routes={ [{ id: 'home', path: '/' }] } as="page">
//     <app-home if={ page === 'home' } />
//   </route-table>
import { readContext } from '../../hooks/context.js'
import { componentsByTag, element } from '../../hooks/elements.js'
import { useMemo } from '../../hooks/hooks.js'
import { useMatchingRoutes } from './matches.js'
import { PlaceContext, useLocation } from './router.js'

/** @import { Match, RouteObject, RoutePlace } from './router.js' */

/** @typedef {(id: string | undefined) => unknown} Content Its parameter is the one that `as` names. */

/**
 * Shows the first of the matches, and leaves the others to the outlet inside it.
 * @param {Match[]} matchesToShow
 * @param {Content} children
 */
function useFirstMatch(matchesToShow, children) {
  const [match, ...innerMatches] = matchesToShow
  const outerMatches = readContext(PlaceContext).matches
  const content = useMemo(() => match && children(match.route.id), [children, match?.route.id])
  /** @type {RoutePlace} */
  const place = { matches: match ? [...outerMatches, match] : outerMatches, outlet: null, innerMatches }
  return element(PlaceContext, { value: place }, content)
}

/** @param {{ routes: RouteObject[], children: Content }} props */
export function RouteTable({ routes, children }) {
  const matches = useMatchingRoutes(routes, useLocation())
  return useFirstMatch(matches, children)
}
componentsByTag['route-table'] = RouteTable

/** @param {{ children: Content }} props */
export function RouteOutlet({ children }) {
  const { innerMatches = [] } = readContext(PlaceContext)
  return useFirstMatch(innerMatches, children)
}
componentsByTag['route-outlet'] = RouteOutlet
