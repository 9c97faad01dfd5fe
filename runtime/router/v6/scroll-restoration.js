// Scrolls a new page to its top or its anchor, and a page that is visited again to where it was.
import { scripted } from '../../hooks/elements.js'
import { useLayoutEffect, useState } from '../../hooks/hooks.js'
import { useMatches, useRouterState } from './route-data.js'
import { useLocation, useNavigator, withoutBase } from './router.js'

/** Storage may be switched off or full, and an anchor malformed. Scrolling is not worth an error. */
function attempt(work) {
  try {
    return work()
  } catch {
    return undefined
  }
}

export function ScrollRestoration({ getKey, storageKey = 'react-router-scroll-positions' }) {
  const { restoreScrollPosition: saved, preventScrollReset } = useRouterState()
  const [{ router, basename }, location, matches] = [useNavigator(), useLocation(), useMatches()]
  const [positions] = useState(() => attempt(() => JSON.parse(sessionStorage.getItem(storageKey))) ?? {})

  useLayoutEffect(() => {
    const keyOf = (at, routes) => getKey?.({ ...at, pathname: withoutBase(at.pathname, basename) }, routes) ?? at.key
    return router.enableScrollRestoration(positions, () => window.scrollY, keyOf)
  }, [router, getKey])

  useLayoutEffect(() => {
    function save() {
      positions[getKey?.(location, matches) ?? location.key] = window.scrollY
      attempt(() => sessionStorage.setItem(storageKey, JSON.stringify(positions)))
      window.history.scrollRestoration = 'auto'
    }
    window.history.scrollRestoration = 'manual'
    window.addEventListener('pagehide', save)
    return () => {
      window.history.scrollRestoration = 'auto'
      window.removeEventListener('pagehide', save)
    }
  })

  useLayoutEffect(() => {
    if (saved === false) return
    const anchor = attempt(() => document.getElementById(decodeURIComponent(location.hash.slice(1))))
    if (typeof saved === 'number') window.scrollTo(0, saved)
    else if (anchor) anchor.scrollIntoView()
    else if (!preventScrollReset) window.scrollTo(0, 0)
  }, [location, saved, preventScrollReset])
}
scripted['scroll-restoration'] = ScrollRestoration
