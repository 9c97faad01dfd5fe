// `<ScrollRestoration>` of React Router 6 and 7. It scrolls a new page to its top or its anchor, and a page that is
// visited again to where it was.
import { componentsByTag } from '../../hooks/elements.js'
import { useLayoutEffect, useState } from '../../hooks/hooks.js'
import { withoutBase } from './basename.js'
import { useDataRouter, useDataState, useMatches } from './route-data.js'
import { useLocation, useRouterSetup } from './router.js'

/** @import { ScrollKey } from './route-data.js' */

/** @typedef {Record<string, number>} Positions How far each page was scrolled, by its key. */

/**
 * Storage may be switched off or full, and an anchor malformed. Scrolling is not worth an error.
 * @template Result
 * @param {() => Result} work
 */
function ignoringErrors(work) {
  try {
    return work()
  } catch {
    return undefined
  }
}

/**
 * @param {string} storageKey
 * @returns {Positions}
 */
function readPositions(storageKey) {
  return ignoringErrors(() => JSON.parse(sessionStorage.getItem(storageKey) ?? '{}')) ?? {}
}

/**
 * Has the router note the position of each page that the app leaves, and look up that of the next.
 * @param {Positions} positions
 * @param {ScrollKey} [getKey]
 */
function useRouterPositions(positions, getKey) {
  const router = useDataRouter()
  const { basename } = useRouterSetup()

  /** @type {ScrollKey} */
  function keyOf(location, matches) {
    const pathname = withoutBase(location.pathname, basename) ?? location.pathname
    return getKey?.({ ...location, pathname }, matches) ?? location.key
  }

  useLayoutEffect(() => {
    const disable = router.enableScrollRestoration(positions, () => window.scrollY, keyOf)
    return disable
  }, [router, getKey])
}

/**
 * Takes scrolling over from the browser. When the user leaves the app, it stores the positions and hands it back.
 * @param {Positions} positions
 * @param {string} storageKey
 * @param {ScrollKey} [getKey]
 */
function useStoredPositions(positions, storageKey, getKey) {
  const location = useLocation()
  const matches = useMatches()

  useLayoutEffect(() => {
    function store() {
      const key = getKey?.(location, matches) ?? location.key
      positions[String(key)] = window.scrollY
      ignoringErrors(() => sessionStorage.setItem(storageKey, JSON.stringify(positions)))
      window.history.scrollRestoration = 'auto'
    }
    window.history.scrollRestoration = 'manual'
    window.addEventListener('pagehide', store)
    return () => {
      window.history.scrollRestoration = 'auto'
      window.removeEventListener('pagehide', store)
    }
  })
}

function useScrollOnNavigation() {
  const { restoreScrollPosition, preventScrollReset } = useDataState()
  const location = useLocation()

  useLayoutEffect(() => {
    if (restoreScrollPosition === false) return
    const anchor = ignoringErrors(() => document.getElementById(decodeURIComponent(location.hash.slice('#'.length))))
    if (typeof restoreScrollPosition === 'number') window.scrollTo(0, restoreScrollPosition)
    else if (anchor) anchor.scrollIntoView()
    else if (!preventScrollReset) window.scrollTo(0, 0)
  }, [location, restoreScrollPosition, preventScrollReset])
}

/** @param {{ getKey?: ScrollKey, storageKey?: string }} props Pages with the same key share a position. */
export function ScrollRestoration({ getKey, storageKey = 'react-router-scroll-positions' }) {
  const [positions] = useState(() => readPositions(storageKey))
  useRouterPositions(positions, getKey)
  useStoredPositions(positions, storageKey, getKey)
  useScrollOnNavigation()
}
componentsByTag['scroll-restoration'] = ScrollRestoration
