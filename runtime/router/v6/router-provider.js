// Shows a data router. The router itself, which runs loaders and actions, is the package's own.
import { element, isElement, scripted } from '../../hooks/elements.js'
import { useMemo, useState } from '../../hooks/hooks.js'
import { flushSync } from '../../hooks/scheduler.js'
import { open } from '../open.js'
import { asNavigation, since, useSubscription } from '../routing.js'
import { usePlacing } from './matches.js'
import { useRouterState } from './route-data.js'
import { RouteBoundary, UnexpectedError } from './route-error.js'
import { historyOf } from './router-history.js'
import { Router, StateContext, useNavigator } from './router.js'
import { showMatch } from './routes.js'

const converted = new WeakMap()

/** The package turns a route's `Component`, `ErrorBoundary` and `HydrateFallback` into elements of its own kind. */
function shown(given) {
  if (!given?.type || isElement(given)) return open(given)
  if (!converted.has(given)) converted.set(given, element(given.type))
  return converted.get(given)
}

/** The index of the route that shows its fallback while the first page loads. */
function waitingIndex({ matches, loaderData }) {
  const pending = matches.findIndex(({ route }) => route.lazy || (route.loader && !(route.id in loaderData)))
  const reached = pending < 0 ? matches : matches.slice(0, pending + 1)
  return Math.max(
    0,
    reached.findLastIndex(({ route }) => route.hydrateFallbackElement),
  )
}

function DataRoutes({ onError }) {
  const [state, { router }] = [useRouterState(), useNavigator()]
  const failed = state.matches.findIndex(({ route }) => state.errors?.[route.id] !== undefined)
  const waiting = failed < 0 && !state.initialized ? waitingIndex(state) : -1
  const matches = state.matches.slice(0, Math.max(failed, waiting) + 1 || undefined).map(usePlacing())
  return matches.reduceRight((outlet, match, index) => {
    const route = router.manifest?.[match.route.id] ?? match.route
    const above = matches.slice(0, index + 1)
    const children = showMatch(above, outlet, shown(index === waiting ? route.hydrateFallbackElement : route.element))
    if (index && !route.errorElement) return children
    const fallback = showMatch(above, null, shown(route.errorElement) ?? element(UnexpectedError))
    return element(RouteBoundary, { error: state.errors?.[route.id], fallback, onError, children })
  }, null)
}

export function RouterProvider({ router, fallbackElement, future: wanted, onError: handler }) {
  // The router forgets a fetcher once it is idle, but its data has to last.
  const [state, setState] = useState(() => ({ ...router.state, fetched: new Map() }))
  const onError =
    handler &&
    ((error, { location, matches } = router.state) => handler(error, { location, params: matches[0]?.params ?? {} }))

  function receive(next, { deletedFetchers, newErrors, viewTransitionOpts, flushSync: atOnce } = {}) {
    const { fetched } = state
    for (const [key, { data }] of next.fetchers) if (data !== undefined) fetched.set(key, data)
    deletedFetchers?.forEach((key) => fetched.delete(key))
    for (const error of Object.values(newErrors ?? {})) onError?.(error, next)
    const apply = () => setState({ ...router.state, fetched })
    if (viewTransitionOpts && document.startViewTransition) document.startViewTransition(() => flushSync(apply))
    else if (atOnce) flushSync(apply)
    else asNavigation(wanted, apply)
  }
  useSubscription(() => router.subscribe(receive), router)

  const navigator = useMemo(() => historyOf(router), [router])
  const { basename, future } = router
  const isShown = state.initialized || since(7) || future?.v7_partialHydration
  const props = { router, navigator, basename, future, location: state.location, navigationType: state.historyAction }
  const content = isShown ? element(DataRoutes, { onError }) : fallbackElement
  return element(StateContext, { value: state }, element(Router, props, content))
}
scripted['router-provider'] = RouterProvider
