// `<Link>` and `<NavLink>` of React Router 4 and 5, which change the address without loading a page.
import { componentsByTag, element } from '../../hooks/elements.js'
import { createLocation, createPath, matchPath } from '../core.js'
import { isPlainClick, joinClasses } from '../link-parts.js'
import { callIfFunction, sinceVersion } from '../routing.js'
import { useRoute } from './router.js'

/** @import { ElementType } from '../../hooks/elements.js' */
/** @import { AnchorProps } from '../link-parts.js' */
/** @import { Location, To } from '../routing.js' */
/** @import { Match, RouteState } from './router.js' */

/** @typedef {To | ((here: Location) => To)} LinkTarget */

/**
 * @typedef {object} LinkProps
 * @property {LinkTarget} to
 * @property {boolean} [replace]
 * @property {ElementType} [component] Shown in place of the `<a>`, with `navigate` among its props.
 * @property {unknown} [ref]
 * @property {unknown} [innerRef] The older name of `ref`.
 */

/**
 * Where a link leads from here.
 * @param {LinkTarget} to
 * @param {Location} here
 * @returns {Partial<Location>}
 */
function targetOf(to, here) {
  const address = callIfFunction(to, here)
  if (typeof address !== 'string') return address
  return sinceVersion(4, 3) ? createLocation(address, null, null, here) : { pathname: address }
}

/** @param {LinkProps & AnchorProps} props */
export function Link({ to, replace, component, innerRef, ref = innerRef, ...anchorProps }) {
  const { history, location } = useRoute()
  const target = targetOf(to, location)
  const href = target ? history.createHref(target) : ''

  function navigate() {
    const staysHere = sinceVersion(5, 2, 1) && createPath(location) === createPath(target)
    const address = callIfFunction(to, location)
    if (replace || staysHere) history.replace(address)
    else history.push(address)
  }

  /** @param {MouseEvent} event */
  function onClick(event) {
    anchorProps.onClick?.(event)
    if (event.defaultPrevented || !isPlainClick(event, anchorProps.target)) return
    event.preventDefault()
    navigate()
  }

  if (component) return element(component, { ...anchorProps, href, ref, navigate })
  return element('a', { ...anchorProps, href, ref, onClick })
}
componentsByTag['router-link'] = Link

/**
 * @typedef {object} ActiveTest The props that decide whether a `NavLink` is active.
 * @property {boolean} [exact]
 * @property {boolean} [strict]
 * @property {boolean} [sensitive]
 * @property {Location} [location] Matched in place of the current one.
 * @property {(match: Match | null, here: Location) => unknown} [isActive] Has the last word.
 */

/**
 * @typedef {object} ActiveLook The props that decide how it looks then.
 * @property {string | ((isActive: boolean) => string)} [className]
 * @property {string} [activeClassName]
 * @property {object | ((isActive: boolean) => object)} [style]
 * @property {object} [activeStyle]
 * @property {string} [ariaCurrent] Version 4.2's name for `aria-current`.
 */

/**
 * @param {string | undefined} pathname Where the link leads.
 * @param {Location} here
 * @param {ActiveTest} test
 * @param {RouteState} route The one around the link.
 */
function matchLink(pathname, here, { exact, strict, sensitive }, route) {
  if (!pathname) return sinceVersion(5) ? null : route.match
  // The link's address is literal text, where a pattern would give `:` and `(` a meaning.
  const path = sinceVersion(4, 3) ? pathname.replace(/[^\w/]/g, '\\$&') : pathname
  return matchPath(here.pathname, { path, exact, strict, sensitive })
}

/**
 * @param {boolean} isActive
 * @param {ActiveLook & { 'aria-current'?: string }} props
 */
function ariaPropsOf(isActive, { 'aria-current': value = 'page', ariaCurrent = 'true' }) {
  if (sinceVersion(4, 3)) return { 'aria-current': isActive && value ? value : null }
  if (sinceVersion(4, 2)) return { 'aria-current': isActive ? ariaCurrent : false }
  return {}
}

/**
 * @param {boolean} isActive
 * @param {ActiveLook} look
 */
function lookOf(isActive, { className, activeClassName = 'active', style, activeStyle }) {
  const ownClass = callIfFunction(className, isActive)
  const ownStyle = callIfFunction(style, isActive)
  if (!isActive) return { className: ownClass, style: ownStyle }
  return {
    className: sinceVersion(4, 2) ? joinClasses(ownClass, activeClassName) : joinClasses(activeClassName, ownClass),
    style: { ...ownStyle, ...activeStyle },
  }
}

/** @param {LinkProps & ActiveTest & ActiveLook} props */
export function NavLink({ to, exact, strict, sensitive, location, isActive: decide, ...props }) {
  const { className, activeClassName, style, activeStyle, ariaCurrent, ...linkProps } = props
  const route = useRoute()
  const here = location || route.location

  // Version 4 matches the address as it is written, and does not resolve a relative one.
  const target = sinceVersion(5) ? targetOf(to, here) : /** @type {To} */ (to)
  const pathname = typeof target === 'string' ? target : target.pathname
  const match = matchLink(pathname, here, { exact, strict, sensitive }, route)
  const isActive = Boolean(decide ? decide(match, here) : match)

  return element(Link, {
    ...linkProps,
    ...ariaPropsOf(isActive, { ...linkProps, ariaCurrent }),
    to: target,
    ...lookOf(isActive, { className, activeClassName, style, activeStyle }),
  })
}
componentsByTag['router-nav-link'] = NavLink
