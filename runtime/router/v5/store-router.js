// In place of react-router-redux's router: tells the store of each new location.
import { element, scripted } from '../../hooks/elements.js'
import { useStore } from '../../hooks/redux.js'
import { useSubscription } from '../routing.js'
import { Router } from './router.js'

export function ConnectedRouter({ history, store = useStore(), children }) {
  const report = (payload) => store.dispatch({ type: '@@router/LOCATION_CHANGE', payload })
  useSubscription(() => {
    report(history.location)
    return history.listen(report)
  }, history)
  return element(Router, { history, children })
}
scripted['connected-router'] = ConnectedRouter
