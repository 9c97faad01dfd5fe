// React Router 6 and 7: the router, and how components read it.
import { createContext, readContext } from '../../hooks/context.js'
import { element, scripted } from '../../hooks/elements.js'
import { useMemo } from '../../hooks/hooks.js'
import { matchPath, parsePath } from '../core.js'
import { readRouter, since } from '../routing.js'

/** Holds `{ navigator, basename, future }`, and `router` if that is a data router. */
export const NavigatorContext = createContext()
export const LocationContext = createContext()
/** Holds a data router's state. */
export const StateContext = createContext()
/** Holds the routes that match down to here, and what the next one shows. */
export const MatchContext = createContext({ matches: [], outlet: null })

export const useNavigator = () => readRouter(NavigatorContext)
export const useInRouterContext = () => Boolean(readContext(LocationContext))
export const useLocation = () => readRouter(LocationContext).location
export const useNavigationType = () => readRouter(LocationContext).navigationType
export const useParams = () => readContext(MatchContext).matches.at(-1)?.params ?? {}

function decoded(pathname) {
  try {
    return pathname.replace(/[^/]+/g, (part) => decodeURIComponent(part).replaceAll('/', '%2F'))
  } catch {
    return pathname
  }
}

export function useMatch(pattern) {
  const { pathname } = useLocation()
  return useMemo(() => matchPath(pattern, since(6, 22, 1) ? decoded(pathname) : pathname), [pattern, pathname])
}

/** `pathname` as the app sees it, or null if it lies outside `basename`. */
export function withoutBase(pathname, basename) {
  const base = basename.replace(/\/$/, '')
  return `${pathname}/`.toLowerCase().startsWith(`${base}/`.toLowerCase()) ? pathname.slice(base.length) || '/' : null
}

export function completeLocation(given) {
  const parts = typeof given === 'string' ? parsePath(given) : given
  const { pathname = '/', search = '', hash = '', state = null, key = 'default', mask } = parts
  return { pathname, search, hash, state, key, ...(mask && { mask }) }
}

export function Router({ navigator, location, navigationType = 'POP', basename = '/', future, router, children }) {
  basename = basename.replace(/^\/*/, '/')
  const value = useMemo(() => ({ navigator, basename, future, router }), [navigator, basename])
  const whole = completeLocation(location)
  const pathname = withoutBase(whole.pathname, basename)
  const here = useMemo(
    () => ({ location: { ...whole, pathname }, navigationType }),
    [...Object.values(whole), pathname, navigationType],
  )
  return pathname && element(NavigatorContext, { value }, element(LocationContext, { value: here, children }))
}
scripted['base-router'] = Router
