// `<RouterProvider>` of React Router 6 and 7. It follows a data router, which is what `createBrowserRouter` and its
// like make. That router is the package's own, and runs the loaders and actions.
import { componentsByTag, element } from '../../hooks/elements.js'
import { useMemo, useState } from '../../hooks/hooks.js'
import { flushSync } from '../../hooks/scheduler.js'
import { runNavigation, useEarlySubscription } from '../follow-history.js'
import { sinceVersion } from '../routing.js'
import { DataRoutes } from './data-routes.js'
import { historyOf } from './router-history.js'
import { DataStateContext, Router } from './router.js'

/** @import { Future } from '../follow-history.js' */
/** @import { Location, Params } from '../routing.js' */
/** @import { DataRouter, DataState, RouterChange, RouterState } from './route-data.js' */

/**
 * @typedef {object} RouterProviderProps
 * @property {DataRouter} router
 * @property {unknown} [fallbackElement] What version 6 shows while the first page loads.
 * @property {Future} [future] Flags of the provider's own, beside those of the router.
 * @property {(error: unknown, where: { location: Location, params: Params }) => void} [onError]
 */

/**
 * Tells the app's `onError` of an error, and of the page on which it happened.
 * @param {RouterProviderProps} props
 * @param {unknown} error
 * @param {RouterState} state
 */
function tellOfError({ onError }, error, { location, matches }) {
  onError?.(error, { location, params: matches[0]?.params ?? {} })
}

/**
 * The state of the router, kept current.
 * @param {RouterProviderProps} props
 * @returns {DataState}
 */
function useFollowedState(props) {
  const { router, future } = props
  const [state, setState] = useState(() => ({ ...router.state, fetcherData: new Map() }))
  const { fetcherData } = state

  function showState() {
    setState({ ...router.state, fetcherData })
  }

  /**
   * @param {RouterState} next
   * @param {RouterChange} [change]
   */
  function onChange(next, change = {}) {
    // The router forgets a fetcher once it is idle, but its data has to last.
    for (const [key, { data }] of next.fetchers) {
      if (data !== undefined) fetcherData.set(key, data)
    }
    for (const key of change.deletedFetchers ?? []) fetcherData.delete(key)
    for (const error of Object.values(change.newErrors ?? {})) tellOfError(props, error, next)

    const animates = change.viewTransitionOpts && 'startViewTransition' in document
    if (animates) document.startViewTransition(() => flushSync(showState))
    else if (change.flushSync) flushSync(showState)
    else runNavigation(future, showState)
  }

  useEarlySubscription(router, () => router.subscribe(onChange))
  return state
}

/** @param {RouterProviderProps} props */
export function RouterProvider(props) {
  const { router, fallbackElement } = props
  const { basename, future } = router
  const state = useFollowedState(props)
  const navigator = useMemo(() => historyOf(router), [router])

  /** @param {unknown} error */
  const onContentError = (error) => tellOfError(props, error, router.state)

  // From 7 on, the routes have fallbacks of their own for the first load.
  const showsRoutes = state.initialized || sinceVersion(7) || future?.v7_partialHydration
  const content = showsRoutes ? element(DataRoutes, { onError: props.onError && onContentError }) : fallbackElement

  const { location, historyAction: navigationType } = state
  const routerElement = element(Router, { router, navigator, basename, future, location, navigationType }, content)
  return element(DataStateContext, { value: state }, routerElement)
}
componentsByTag['router-provider'] = RouterProvider
