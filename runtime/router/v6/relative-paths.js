// Makes an address such as `edit` or `../red` absolute, by the rules of React Router 6 and 7: it starts from the route
// around the component, and `..` climbs by a route. With `relative="path"`, `..` climbs by a segment.
import { readContext } from '../../hooks/context.js'
import { useCallback } from '../../hooks/hooks.js'
import { parsePath, resolvePath } from '../core.js'
import { sinceVersion } from '../routing.js'
import { PlaceContext, useLocation, useRouterSetup } from './router.js'

/** @import { Path, To } from '../routing.js' */

/** @typedef {'route' | 'path'} Relative */
/** @typedef {(to: To, relative?: Relative) => Path} Resolver */

/** The pathname of each route around the component that `..` can climb to, outermost first. */
function useRoutePathnames() {
  const { future } = useRouterSetup()
  const { matches } = readContext(PlaceContext)
  // From 6.4 on, a layout or an index route is no step, since it has no path.
  const steps = sinceVersion(6, 4) ? matches.filter(({ route }, index) => index === 0 || route.path) : matches
  // From 7 on, the innermost includes what its `*` has matched.
  const keepsSplat = sinceVersion(7) || future?.v7_relativeSplatPath
  return steps.map((match) => (keepsSplat && match === steps.at(-1) ? match.pathname : match.pathnameBase))
}

/**
 * @param {To} to
 * @param {Relative | undefined} relative
 * @param {string} here The current pathname.
 * @param {string[]} routePathnames
 */
function resolve(to, relative, here, routePathnames) {
  const target = typeof to === 'string' ? parsePath(to) : { ...to }
  const written = to === '' ? '' : target.pathname
  // A query or a hash alone stays on the current page. Before 6.19, `relative="path"` started from there too.
  if (written == null || (relative === 'path' && !sinceVersion(6, 19))) return resolvePath(target, here)

  const segments = written.split('/')
  const bases = [...routePathnames]
  while (relative !== 'path' && segments[0] === '..') {
    segments.shift()
    bases.pop()
  }
  const path = resolvePath({ ...target, pathname: segments.join('/') }, bases.at(-1) ?? '/')

  const meansHere = written === '' || written === '.'
  const wantsEndSlash = meansHere ? here.endsWith('/') : written.endsWith('/')
  if (wantsEndSlash && !path.pathname.endsWith('/')) path.pathname += '/'
  return path
}

/**
 * The function that makes an address absolute, for this component. It changes only when its results would.
 * @returns {Resolver}
 */
export function useResolver() {
  const { pathname } = useLocation()
  const routePathnames = useRoutePathnames()
  /** @type {Resolver} */
  const resolver = (to, relative) => resolve(to, relative, pathname, routePathnames)
  return useCallback(resolver, [pathname, ...routePathnames])
}
