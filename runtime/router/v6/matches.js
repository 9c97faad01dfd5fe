// Matches routes against what is left of the address, below the routes around a component.
import { readContext } from '../../hooks/context.js'
import { matchRoutes } from '../core.js'
import { MatchContext, useNavigator } from './router.js'

/** Returns the function that places a match below the routes around the component. */
export function usePlacing() {
  const { navigator } = useNavigator()
  const { params, pathnameBase = '/' } = readContext(MatchContext).matches.at(-1) ?? {}
  function join(part) {
    const pathname = part.replace(/[?#]/g, encodeURIComponent)
    const encoded = navigator.encodeLocation?.({ pathname, search: '', hash: '' }).pathname ?? part
    return `${pathnameBase}/${encoded}`.replace(/\/+/g, '/')
  }
  return (match) => ({
    ...match,
    params: { ...params, ...match.params },
    pathname: join(match.pathname),
    pathnameBase: match.pathnameBase === '/' ? pathnameBase : join(match.pathnameBase),
  })
}

export function useMatching(routes, { pathname }) {
  const used = readContext(MatchContext).matches.at(-1)?.pathnameBase.split('/').filter(Boolean).length ?? 0
  const rest = pathname.split('/').slice(used + 1)
  return matchRoutes(routes, { pathname: `/${rest.join('/')}` })?.map(usePlacing())
}
