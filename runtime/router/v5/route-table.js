// A switch whose routes are data. Its children are a function, which gets the `id` of the first route that matches.
import { scripted } from '../../hooks/elements.js'
import { useMemo } from '../../hooks/hooks.js'
import { matchPath } from '../core.js'
import { provideRoute, useRoute } from './router.js'

export function RouteTable({ routes, location: given, children }) {
  const outer = useRoute()
  const location = given || outer.location
  const matchOf = (entry) => (entry.path ? matchPath(location.pathname, entry) : outer.match)
  const found = routes.find(matchOf)
  const route = { ...outer, location, match: found ? matchOf(found) : null }
  // Content that does not take the route stays as it is while the same one matches.
  const content = useMemo(() => found && children(found.id, route), [children, found?.id, children.length > 1 && route])
  return provideRoute(route, content)
}
scripted['route-table'] = RouteTable
