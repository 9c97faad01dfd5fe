// Routes inside another route's content match only the rest of the address. Below `/teams/*`, the address
// `/teams/red` is matched as `/red`, and the match is then made absolute again.
import { matchRoutes } from '../core.js'
import { useNearestMatch, useRouterSetup } from './router.js'

/** @import { Location } from '../routing.js' */
/** @import { Match, RouteObject } from './router.js' */

/**
 * Adds the pathname and the params of the routes around the component to matches.
 * @template {Match} SomeMatch
 * @param {SomeMatch[]} matches
 * @returns {SomeMatch[]}
 */
export function useAbsoluteMatches(matches) {
  const { navigator } = useRouterSetup()
  const outer = useNearestMatch()
  const outerBase = outer?.pathnameBase ?? '/'

  /** @param {string} decoded A pathname as matching gives it. */
  function absolute(decoded) {
    // Encoding would take these two for the start of a query or a hash.
    const pathname = decoded.replace(/[?#]/g, encodeURIComponent)
    const encoded = navigator.encodeLocation?.({ pathname, search: '', hash: '' }).pathname ?? decoded
    return `${outerBase}/${encoded}`.replace(/\/+/g, '/')
  }

  return matches.map((match) => ({
    ...match,
    params: { ...outer?.params, ...match.params },
    pathname: absolute(match.pathname),
    pathnameBase: match.pathnameBase === '/' ? outerBase : absolute(match.pathnameBase),
  }))
}

/**
 * The routes that match, outermost first. If none does, the list is empty.
 * @param {RouteObject[]} routes
 * @param {Location} location
 */
export function useMatchingRoutes(routes, { pathname }) {
  const outerBase = useNearestMatch()?.pathnameBase ?? '/'
  const usedSegments = outerBase.split('/').filter(Boolean)
  const [, ...segments] = pathname.split('/')
  const rest = `/${segments.slice(usedSegments.length).join('/')}`
  return useAbsoluteMatches(matchRoutes(routes, { pathname: rest }) ?? [])
}
