// An app that is not at the root of its host has a `basename`. The browser's addresses have it, and the app's do not.
import { sinceVersion } from '../routing.js'

/** @import { Path } from '../routing.js' */
/** @import { RouterSetup } from './router.js' */

/** @param {string} basename */
const withoutEndSlash = (basename) => basename.replace(/\/$/, '')

/**
 * A pathname as the app sees it, or null if it lies outside the basename.
 * @param {string} pathname
 * @param {string} basename
 */
export function withoutBase(pathname, basename) {
  const base = withoutEndSlash(basename)
  const isInside = `${pathname}/`.toLowerCase().startsWith(`${base}/`.toLowerCase())
  if (!isInside) return null
  return pathname.slice(base.length) || '/'
}

/**
 * A path of the app as the browser sees it.
 * @param {Path} path
 * @param {string} basename
 * @returns {Path}
 */
export function withBase(path, basename) {
  if (basename === '/') return path
  // From 6.4 on, the app's root ends in a slash only if the basename does.
  if (path.pathname === '/' && sinceVersion(6, 4)) return { ...path, pathname: basename }
  return { ...path, pathname: withoutEndSlash(basename) + path.pathname }
}

/**
 * A path of the app as its navigator takes it. From 6.11 on, a data router adds the basename itself.
 * @param {Path} path
 * @param {RouterSetup} setup
 */
export function forNavigator(path, { router, basename }) {
  return router && sinceVersion(6, 11) ? path : withBase(path, basename)
}
