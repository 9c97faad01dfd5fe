// `<ConnectedRouter>` of connected-react-router: a router that keeps the history and the store's `router` state in
// step.
import { componentsByTag, element } from '../../hooks/elements.js'
import { createStoreHook } from '../../hooks/redux.js'
import { createPath } from '../core.js'
import { useEarlySubscription } from '../follow-history.js'
import { Router } from './router.js'

/** @import { Store } from '../../plugins/store.js' */
/** @import { HistoryAction } from '../follow-history.js' */
/** @import { Location } from '../routing.js' */
/** @import { History } from './router.js' */

/**
 * @typedef {object} ConnectedRouterProps
 * @property {History} history
 * @property {Store} [store] By default, that of the context.
 * @property {Parameters<typeof createStoreHook>[0]} [context] That of the store, if it is not the usual one.
 * @property {boolean} [noInitialPop] Leaves out the action for the first location.
 * @property {boolean} [noTimeTravelDebugging] Keeps the address from following the store.
 * @property {boolean} [omitRouter] For an app that has a `<Router>` of its own.
 * @property {unknown} [children]
 */

// The whole state, and the router's part of it, may each be a plain object or an Immutable map.
/** @typedef {{ location?: Location, toJS?: () => RouterPart }} RouterPart */
/** @typedef {{ router?: RouterPart, get?: (key: 'router') => RouterPart | undefined }} State */

/** @param {Store} store */
function locationIn(store) {
  const state = /** @type {State} */ (store.getState())
  const part = state.router ?? state.get?.('router')
  const plainPart = part?.toJS?.() ?? part
  return plainPart?.location
}

/**
 * @param {Store} store
 * @param {ConnectedRouterProps} props
 * @returns {() => void} The function that parts them again.
 */
function keepInStep(store, { history, noInitialPop, noTimeTravelDebugging }) {
  let isFollowingStore = false

  /**
   * @param {Location} location
   * @param {HistoryAction} action
   */
  function tellStore(location, action, isFirstRendering = false) {
    // This change has come from the store, which need not hear of it.
    if (isFollowingStore) isFollowingStore = false
    else store.dispatch({ type: '@@router/LOCATION_CHANGE', payload: { location, action, isFirstRendering } })
  }

  /** Time travel changes the store alone, and the address has to follow. */
  function followStore() {
    if (noTimeTravelDebugging || history.action !== 'PUSH') return
    const stored = locationIn(store)
    if (!stored || createPath(stored) === createPath(history.location)) return
    const { pathname, search, hash, state } = stored
    isFollowingStore = true
    history.push({ pathname, search, hash, state })
  }

  const unsubscribe = /** @type {() => void} */ (store.subscribe(followStore))
  const unlisten = history.listen(tellStore)
  if (!noInitialPop) tellStore(history.location, history.action, true)
  return () => {
    unlisten()
    unsubscribe()
  }
}

/** @param {ConnectedRouterProps} props */
export function ConnectedRouter(props) {
  const { history, context, omitRouter, children } = props
  const useStore = createStoreHook(context)
  const store = props.store ?? useStore()
  useEarlySubscription(history, () => keepInStep(store, props))
  return omitRouter ? children : element(Router, { history, children })
}
componentsByTag['connected-router'] = ConnectedRouter
