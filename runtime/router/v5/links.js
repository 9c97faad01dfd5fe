// Links that change the address without loading a page.
import { element, scripted } from '../../hooks/elements.js'
import { createLocation, createPath, matchPath } from '../core.js'
import { classes, isPlainClick, resultOf, since } from '../routing.js'
import { useRoute } from './router.js'

function locationOf(to, from) {
  if (typeof to !== 'string') return to
  return since(4, 3) ? createLocation(to, null, null, from) : { pathname: to }
}

export function Link({ to, replace, component, innerRef, ref = innerRef, ...props }) {
  const { history, location } = useRoute()
  const target = locationOf(resultOf(to, location), location)
  const href = target ? history.createHref(target) : ''
  function navigate() {
    const staysHere = since(5, 2, 1) && createPath(location) === createPath(target)
    history[replace || staysHere ? 'replace' : 'push'](resultOf(to, location))
  }
  function onClick(event) {
    props.onClick?.(event)
    if (event.defaultPrevented || !isPlainClick(event, props.target)) return
    event.preventDefault()
    navigate()
  }
  return element(component ?? 'a', { ...props, href, ref, ...(component ? { navigate } : { onClick }) })
}
scripted['router-link'] = Link

export function NavLink({ to, exact, strict, sensitive, location, isActive, ...rest }) {
  const { className, activeClassName = 'active', style, activeStyle, ariaCurrent = 'true', ...props } = rest
  const route = useRoute()
  const here = location || route.location
  const target = since(5) ? locationOf(resultOf(to, here), here) : to
  const pathname = typeof target === 'string' ? target : target.pathname
  // The link's address is literal text, where a pattern would give `:` and `(` a meaning.
  const path = since(4, 3) ? pathname?.replace(/[^\w/]/g, '\\$&') : pathname
  const match = path ? matchPath(here.pathname, { path, exact, strict, sensitive }) : since(5) ? null : route.match
  const active = Boolean(isActive ? isActive(match, here) : match)
  const [ownClass, ownStyle] = [className, style].map((value) => resultOf(value, active))
  const names = since(4, 2) ? [ownClass, activeClassName] : [activeClassName, ownClass]
  const { 'aria-current': mark = 'page' } = props
  if (since(4, 3)) props['aria-current'] = (active && mark) || null
  else if (since(4, 2)) props['aria-current'] = active && ariaCurrent
  return element(Link, {
    ...props,
    to: target,
    className: active ? classes(...names) : ownClass,
    style: active ? { ...ownStyle, ...activeStyle } : ownStyle,
  })
}
scripted['router-nav-link'] = NavLink
