// What a `<Switch>` of React Router 4 or 5 becomes: its routes are data, and its content picks by the route's `id`.
//
//   <route-table routes={ [{ id: 'home', path: '/', exact: true }] } as="page">
//     <app-home if={ page === 'home' } />
//   </route-table>
import { componentsByTag } from '../../hooks/elements.js'
import { useMemo } from '../../hooks/hooks.js'
import { matchRoute, provideRoute, useRoute } from './router.js'

/** @import { Location } from '../routing.js' */
/** @import { Pattern, RouteState } from './router.js' */

/**
 * @typedef {object} RouteTableProps
 * @property {(Pattern & { id: string })[]} routes The first that matches is shown.
 * @property {Location} [location] Matched in place of the current one.
 * @property {(id: string, route: RouteState) => unknown} children The content, whose parameters `as` names.
 */

/** @param {RouteTableProps} props */
export function RouteTable({ routes, location: givenLocation, children }) {
  const outer = useRoute()
  const location = givenLocation || outer.location
  const found = routes.find((entry) => matchRoute(entry, location, outer))
  const route = { ...outer, location, match: found ? matchRoute(found, location, outer) : null }

  // Content that takes only the id needs no update while the same route matches.
  const takesRoute = children.length > 1
  const content = useMemo(() => found && children(found.id, route), [children, found?.id, takesRoute ? route : null])
  return provideRoute(route, content)
}
componentsByTag['route-table'] = RouteTable
