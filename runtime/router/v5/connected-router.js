// In place of connected-react-router's router: keeps the history and the store's `router` state in step.
import { element, scripted } from '../../hooks/elements.js'
import { createStoreHook } from '../../hooks/redux.js'
import { createPath } from '../core.js'
import { useSubscription } from '../routing.js'
import { Router } from './router.js'

/** The state may be plain, or an Immutable map. */
function locationIn(state) {
  const router = state.router ?? state.get?.('router')
  return (router?.toJS?.() ?? router)?.location
}

function join(store, { history, noInitialPop, noTimeTravelDebugging }) {
  let restoring = false
  function report(location, action, isFirstRendering = false) {
    if (restoring) restoring = false
    else store.dispatch({ type: '@@router/LOCATION_CHANGE', payload: { location, action, isFirstRendering } })
  }
  // Time travel changes the store alone, and the address has to follow.
  const unsubscribe = store.subscribe(() => {
    const stored = !noTimeTravelDebugging && history.action === 'PUSH' && locationIn(store.getState())
    if (!stored || createPath(stored) === createPath(history.location)) return
    const { pathname, search, hash, state } = stored
    restoring = true
    history.push({ pathname, search, hash, state })
  })
  const unlisten = history.listen(report)
  if (!noInitialPop) report(history.location, history.action, true)
  return () => (unlisten(), unsubscribe())
}

export function ConnectedRouter(props) {
  const { history, children, context, omitRouter, store = createStoreHook(context)() } = props
  useSubscription(() => join(store, props), history)
  return omitRouter ? children : element(Router, { history, children })
}
scripted['connected-router'] = ConnectedRouter
