// `<ConnectedRouter>` of react-router-redux: a router that tells the store of each new location.
import { componentsByTag, element } from '../../hooks/elements.js'
import { useStore } from '../../hooks/redux.js'
import { useEarlySubscription } from '../follow-history.js'
import { Router } from './router.js'

/** @import { Store } from '../../plugins/store.js' */
/** @import { Location } from '../routing.js' */
/** @import { History } from './router.js' */

/** @param {{ history: History, store?: Store, children?: unknown }} props */
export function ConnectedRouter({ history, store: givenStore, children }) {
  const store = givenStore ?? useStore()

  /** @param {Location} location */
  function report(location) {
    store.dispatch({ type: '@@router/LOCATION_CHANGE', payload: location })
  }

  useEarlySubscription(history, () => {
    report(history.location)
    return history.listen(report)
  })
  return element(Router, { history, children })
}
componentsByTag['connected-router'] = ConnectedRouter
