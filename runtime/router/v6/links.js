// Links that change the address without loading a page.
import { readContext } from '../../hooks/context.js'
import { element, scripted } from '../../hooks/elements.js'
import { createPath } from '../core.js'
import { classes, isPlainClick, resultOf, since } from '../routing.js'
import { useHref, useNavigate, useResolvedPath } from './navigate.js'
import { StateContext, useLocation, useNavigator, withoutBase } from './router.js'

export const isAbsolute = (to) => typeof to === 'string' && /^([a-z][a-z\d+.-]*:|\/\/)/i.test(to)

/** Version 7 marks links and forms so. Styles and tests may select by it. */
export const discovery = (to, discover = 'render') =>
  since(7) && discover === 'render' && !isAbsolute(to) && { 'data-discover': 'true' }

/** What a whole URL is inside the app, if it leads there. */
function ownAddress(href, basename) {
  const url = URL.canParse(href, window.location) && new URL(href, window.location)
  const pathname = url.origin === window.location.origin && withoutBase(url.pathname, basename)
  return pathname && pathname + url.search + url.hash
}

export function useLinkClickHandler(to, { target, replace, ...options } = {}) {
  const [navigate, location, path] = [useNavigate(), useLocation(), useResolvedPath(to, options)]
  return (event) => {
    if (!isPlainClick(event, target)) return
    event.preventDefault()
    navigate(to, { ...options, replace: replace ?? createPath(location) === createPath(path) })
  }
}

export function Link({ to, reloadDocument, discover, replace, state, relative, mask, ...rest }) {
  const { preventScrollReset, viewTransition, defaultShouldRevalidate, ...props } = rest
  const { basename } = useNavigator()
  const isWhole = since(6, 8) && isAbsolute(to)
  const inner = isWhole ? ownAddress(to, basename) : to
  const staysInApp = !reloadDocument && (!isWhole || inner)
  const href = useHref((staysInApp && mask) || (isWhole ? inner || '' : to), { relative })
  const options = { replace, state, relative, mask, preventScrollReset, viewTransition, defaultShouldRevalidate }
  const follow = useLinkClickHandler(isWhole ? inner || '' : to, { ...options, target: props.target })
  function onClick(event) {
    props.onClick?.(event)
    if (staysInApp && !event.defaultPrevented) follow(event)
  }
  // Only a server-rendered app has anything to prefetch.
  return element('a', { ...props, ...discovery(to, discover), prefetch: null, href: isWhole ? to : href, onClick })
}
scripted['router-link'] = Link

export function NavLink({ end, caseSensitive, className, style, children, 'aria-current': mark = 'page', ...props }) {
  const { navigator, basename } = useNavigator()
  const path = useResolvedPath(props.to, props)
  const fold = (text) => (caseSensitive ? text : text.toLowerCase())
  const own = fold((navigator.encodeLocation?.(path) ?? path).pathname)
  const prefix = `${own.replace(/(.)\/$/, '$1')}/`
  const covers = (pathname) => fold(pathname) === own || (!end && fold(pathname).startsWith(prefix))
  const next = readContext(StateContext)?.navigation.location?.pathname
  const isActive = covers(useLocation().pathname)
  const isPending = Boolean(next) && covers(withoutBase(next, basename) ?? next)
  const status = { isActive, isPending, isTransitioning: false }
  const standard = () => classes(className, isActive && 'active', isPending && 'pending')
  return element(Link, {
    ...props,
    'aria-current': isActive ? mark : undefined,
    className: typeof className === 'function' ? className(status) : standard(),
    style: resultOf(style, status),
    children: resultOf(children, status),
  })
}
scripted['router-nav-link'] = NavLink
