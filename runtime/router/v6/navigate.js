// `useNavigate` and `<Navigate>` of React Router 6 and 7, which go to an address, and the hooks that say where that is.
import { componentsByTag } from '../../hooks/elements.js'
import { useCallback, useEffect, useLayoutEffect, useMemo, useRef } from '../../hooks/hooks.js'
import { createPath } from '../core.js'
import { sinceVersion } from '../routing.js'
import { forNavigator, withBase } from './basename.js'
import { useResolver } from './relative-paths.js'
import { useRouterSetup } from './router.js'

/** @import { Path, To } from '../routing.js' */
/** @import { Relative, Resolver } from './relative-paths.js' */
/** @import { Navigator } from './router.js' */

/**
 * @typedef {object} NavigateOptions Any others are for a data router, and are passed on to it.
 * @property {boolean} [replace]
 * @property {unknown} [state]
 * @property {Relative} [relative]
 */

/**
 * @param {To} to
 * @param {{ relative?: Relative }} [options]
 */
export function useResolvedPath(to, { relative } = {}) {
  const resolver = useResolver()
  return useMemo(() => resolver(to, relative), [resolver, to, relative])
}

/**
 * @param {To} to
 * @param {{ relative?: Relative }} [options]
 */
export function useHref(to, options) {
  const { navigator, basename } = useRouterSetup()
  const path = useResolvedPath(to, options)
  return navigator.createHref(withBase(path, basename))
}

/**
 * @param {Navigator} navigator
 * @param {Path} path
 * @param {NavigateOptions} options
 */
function goTo(navigator, path, options) {
  // A path such as `//example.com` would be taken for another site.
  if (sinceVersion(7)) {
    const url = new URL(navigator.createHref(path), window.location.href)
    if (url.origin !== window.location.origin) throw new Error(`${createPath(path)} leads out of the app.`)
  }
  if (options.replace) return navigator.replace(path, options.state, options)
  return navigator.push(path, options.state, options)
}

export function useNavigate() {
  const setup = useRouterSetup()
  const resolver = useResolver()
  const latestResolver = useRef(/** @type {Resolver | null} */ (null))
  useLayoutEffect(() => {
    latestResolver.current = resolver
  })
  // From 6.11 on, a data router gives a `navigate` that stays the same function when the address changes.
  const isStable = Boolean(setup.router) && sinceVersion(6, 11)

  /**
   * @param {To | number} to An address, or a number of steps in the history.
   * @param {NavigateOptions} [options]
   */
  function navigate(to, options = {}) {
    // A call before the component is in the page is ignored.
    if (!latestResolver.current) return undefined
    if (typeof to === 'number') return setup.navigator.go(to)
    const resolve = isStable ? latestResolver.current : resolver
    const path = forNavigator(resolve(to, options.relative), setup)
    return goTo(setup.navigator, path, options)
  }

  return useCallback(navigate, [setup, isStable ? null : resolver])
}

/** @param {NavigateOptions & { to: To }} props */
export function Navigate({ to, replace, state, relative }) {
  const navigate = useNavigate()
  const path = useResolvedPath(to, { relative })
  useEffect(() => {
    navigate(path, { replace, state })
  }, [navigate, createPath(path), replace, state])
}
componentsByTag['router-navigate'] = Navigate
