// `<Link>` and `<NavLink>` of React Router 6 and 7, which change the address without loading a page.
import { readContext } from '../../hooks/context.js'
import { componentsByTag, element } from '../../hooks/elements.js'
import { createPath } from '../core.js'
import { isPlainClick, joinClasses } from '../link-parts.js'
import { callIfFunction, sinceVersion } from '../routing.js'
import { withoutBase } from './basename.js'
import { useHref, useNavigate, useResolvedPath } from './navigate.js'
import { DataStateContext, useLocation, useRouterSetup } from './router.js'

/** @import { AnchorProps } from '../link-parts.js' */
/** @import { To } from '../routing.js' */
/** @import { NavigateOptions } from './navigate.js' */

/**
 * @typedef {object} LinkProps Beside the options of `navigate`.
 * @property {To} to
 * @property {To} [mask] The address that the browser shows in place of `to`.
 * @property {boolean} [reloadDocument] Leaves the click to the browser.
 * @property {string} [discover]
 * @property {boolean} [preventScrollReset]
 * @property {boolean} [viewTransition]
 * @property {boolean} [defaultShouldRevalidate]
 */

/** A scheme such as `https:`, or else `//`. */
const START_OF_URL = /^([a-z][a-z\d+.-]*:|\/\/)/i

/** @param {To | undefined} to */
const isWholeUrl = (to) => typeof to === 'string' && START_OF_URL.test(to)

/**
 * The attribute that version 7 puts on links and forms. Styles and tests may select by it.
 * @param {To | undefined} to
 * @param {string} [discover]
 */
export function discoverAttribute(to, discover = 'render') {
  const isMarked = sinceVersion(7) && discover === 'render' && !isWholeUrl(to)
  return isMarked ? { 'data-discover': 'true' } : {}
}

/**
 * A whole URL as an address of the app, or null if it leads elsewhere.
 * @param {string} href
 * @param {string} basename
 */
function addressInApp(href, basename) {
  if (!URL.canParse(href, window.location.href)) return null
  const url = new URL(href, window.location.href)
  if (url.origin !== window.location.origin) return null
  const pathname = withoutBase(url.pathname, basename)
  return pathname === null ? null : pathname + url.search + url.hash
}

/**
 * @param {To} to
 * @param {NavigateOptions & { target?: string }} [options]
 * @returns {(event: MouseEvent) => void}
 */
export function useLinkClickHandler(to, { target, replace, ...options } = {}) {
  const navigate = useNavigate()
  const location = useLocation()
  const path = useResolvedPath(to, options)
  return (event) => {
    if (!isPlainClick(event, target)) return
    event.preventDefault()
    const staysHere = createPath(location) === createPath(path)
    navigate(to, { ...options, replace: replace ?? staysHere })
  }
}

/** @param {LinkProps & NavigateOptions & AnchorProps} props */
export function Link({ to, reloadDocument, discover, ...props }) {
  const {
    replace,
    state,
    relative,
    mask,
    preventScrollReset,
    viewTransition,
    defaultShouldRevalidate,
    ...anchorProps
  } = props
  const options = { replace, state, relative, mask, preventScrollReset, viewTransition, defaultShouldRevalidate }
  const { basename } = useRouterSetup()

  // Before 6.8, a whole URL was taken for a path like any other.
  const isUrl = sinceVersion(6, 8) && isWholeUrl(to)
  const ownAddress = isUrl ? addressInApp(String(to), basename) : to
  const isExternal = isUrl && ownAddress === null
  const isForRouter = !reloadDocument && !isExternal

  // Hooks run on every update, so for an external link they get an address that is never used.
  const address = isExternal ? '' : /** @type {To} */ (ownAddress)
  const href = useHref(isForRouter && mask ? mask : address, { relative })
  const follow = useLinkClickHandler(address, { ...options, target: anchorProps.target })

  /** @param {MouseEvent} event */
  function onClick(event) {
    anchorProps.onClick?.(event)
    if (isForRouter && !event.defaultPrevented) follow(event)
  }

  return element('a', {
    ...anchorProps,
    ...discoverAttribute(to, discover),
    // Only a server-rendered app has anything to prefetch, and the prop is no attribute.
    prefetch: null,
    href: isUrl ? to : href,
    onClick,
  })
}
componentsByTag['router-link'] = Link

/**
 * @typedef {object} LinkStatus
 * @property {boolean} isActive Whether the link leads to the current address.
 * @property {boolean} isPending Whether it leads to the one that a data router is loading.
 * @property {false} isTransitioning
 */

/**
 * @typedef {object} NavLinkProps
 * @property {boolean} [end] Whether the addresses below its own do not count.
 * @property {boolean} [caseSensitive]
 * @property {string | ((status: LinkStatus) => string)} [className]
 * @property {object | ((status: LinkStatus) => object)} [style]
 * @property {unknown} [children] May be a function of the status too.
 */

/**
 * @param {LinkProps & NavigateOptions} linkProps
 * @param {Pick<NavLinkProps, 'end' | 'caseSensitive'>} options
 * @returns {LinkStatus}
 */
function useLinkStatus({ to, relative }, { end, caseSensitive }) {
  const { navigator, basename } = useRouterSetup()
  const path = useResolvedPath(to, { relative })
  const encodedPath = navigator.encodeLocation?.(path) ?? path

  /** @param {string} pathname */
  const comparable = (pathname) => (caseSensitive ? pathname : pathname.toLowerCase())
  const own = comparable(encodedPath.pathname)

  /** @param {string} pathname */
  function covers(pathname) {
    const other = comparable(pathname)
    if (other === own) return true
    // A link to the root would otherwise be active everywhere.
    const startOfThoseBelow = own !== '/' && own.endsWith('/') ? own : `${own}/`
    return !end && other.startsWith(startOfThoseBelow)
  }

  const loading = readContext(DataStateContext)?.navigation.location?.pathname
  return {
    isActive: covers(useLocation().pathname),
    isPending: loading ? covers(withoutBase(loading, basename) ?? loading) : false,
    isTransitioning: false,
  }
}

/**
 * @param {NavLinkProps['className']} className
 * @param {LinkStatus} status
 */
function classesOf(className, status) {
  if (typeof className === 'function') return className(status)
  return joinClasses(className, status.isActive && 'active', status.isPending && 'pending')
}

/** @param {NavLinkProps & LinkProps & NavigateOptions & { 'aria-current'?: string }} props */
export function NavLink(props) {
  const { end, caseSensitive, className, style, children, 'aria-current': ariaCurrent = 'page', ...linkProps } = props
  const status = useLinkStatus(linkProps, { end, caseSensitive })
  return element(Link, {
    ...linkProps,
    'aria-current': status.isActive ? ariaCurrent : undefined,
    className: classesOf(className, status),
    style: callIfFunction(style, status),
    children: callIfFunction(children, status),
  })
}
componentsByTag['router-nav-link'] = NavLink
