// Resolves addresses against the routes around a component, and goes to them.
import { readContext } from '../../hooks/context.js'
import { scripted } from '../../hooks/elements.js'
import { useCallback, useEffect, useLayoutEffect, useMemo, useRef } from '../../hooks/hooks.js'
import { createPath, parsePath, resolvePath } from '../core.js'
import { since } from '../routing.js'
import { MatchContext, useLocation, useNavigator } from './router.js'

/** The address of each enclosing route that has a path: `..` climbs these, and not the address's segments. */
function useBases() {
  const { future } = useNavigator()
  const steps = readContext(MatchContext).matches.filter(({ route }, index) => !index || route.path || !since(6, 4))
  const keepsSplat = since(7) || future?.v7_relativeSplatPath
  return steps.map((match) => (keepsSplat && match === steps.at(-1) ? match.pathname : match.pathnameBase))
}

function resolve(to, relative, here, bases) {
  const target = typeof to === 'string' ? parsePath(to) : { ...to }
  const written = to === '' ? '' : target.pathname
  if (written == null || (relative === 'path' && !since(6, 19))) return resolvePath(target, here)
  const segments = written.split('/')
  const climbs = relative === 'path' ? 0 : [...segments, ''].findIndex((segment) => segment !== '..')
  const path = resolvePath({ ...target, pathname: segments.slice(climbs).join('/') }, bases.at(-1 - climbs) ?? '/')
  const wantsSlash = (/^\.?$/.test(written) ? here : written).endsWith('/')
  if (wantsSlash && !path.pathname.endsWith('/')) path.pathname += '/'
  return path
}

/** Returns the function that makes an address absolute. It changes only when its results would. */
export function useResolver() {
  const [{ pathname }, bases] = [useLocation(), useBases()]
  return useCallback((to, relative) => resolve(to, relative, pathname, bases), [pathname, ...bases])
}

export function useResolvedPath(to, { relative } = {}) {
  const resolver = useResolver()
  return useMemo(() => resolver(to, relative), [resolver, to, relative])
}

export function withBase(path, basename) {
  if (basename === '/') return path
  return {
    ...path,
    pathname: path.pathname === '/' && since(6, 4) ? basename : basename.replace(/\/$/, '') + path.pathname,
  }
}

/** An absolute path as the navigator takes it. Data routers have added the basename themselves since 6.11. */
export const forNavigator = (path, { router, basename }) => (router && since(6, 11) ? path : withBase(path, basename))

export function useHref(to, options) {
  const { navigator, basename } = useNavigator()
  return navigator.createHref(withBase(useResolvedPath(to, options), basename))
}

export function useNavigate() {
  const context = useNavigator()
  const resolver = useResolver()
  // It stays empty until the component is in the page, and a call before then is ignored.
  const latest = useRef()
  useLayoutEffect(() => void (latest.current = resolver))
  const isStable = context.router && since(6, 11)
  return useCallback(
    (to, options = {}) => {
      const { navigator } = context
      if (!latest.current) return
      if (typeof to === 'number') return navigator.go(to)
      const path = forNavigator((isStable ? latest.current : resolver)(to, options.relative), context)
      if (since(7) && new URL(navigator.createHref(path), window.location).origin !== window.location.origin)
        throw new Error(`${createPath(path)} leads out of the app.`)
      return navigator[options.replace ? 'replace' : 'push'](path, options.state, options)
    },
    [context, isStable || resolver],
  )
}

export function Navigate({ to, replace, state, relative }) {
  const navigate = useNavigate()
  const path = useResolvedPath(to, { relative })
  useEffect(() => void navigate(path, { replace, state }), [navigate, createPath(path), replace, state])
}
scripted['router-navigate'] = Navigate
