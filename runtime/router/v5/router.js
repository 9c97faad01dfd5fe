// React Router 4 and 5: the router, and how components read it.
import { createContext } from '../../hooks/context.js'
import { element, enhance, scripted } from '../../hooks/elements.js'
import { useMemo } from '../../hooks/hooks.js'
import { current } from '../../hooks/instance.js'
import { matchPath } from '../core.js'
import { readRouter, since, useHistoryState } from '../routing.js'

/** Holds `{ history, location, match }` of the nearest route. */
export const RouteContext = createContext()
const HistoryContext = createContext()

export const useRoute = () => readRouter(RouteContext)
export const useHistory = () => readRouter(HistoryContext)
export const useLocation = () => useRoute().location
export const useParams = () => useRoute().match?.params ?? {}

export function useRouteMatch(pattern) {
  const { location, match } = useRoute()
  return pattern ? matchPath(location.pathname, pattern) : match
}

export function provideRoute(value, children) {
  const { history, location, match } = value
  // Under version 4, classes may read `this.context.router`.
  if (!since(5)) current.self = { getChildContext: () => ({ router: { history, route: { location, match } } }) }
  return element(RouteContext, { value, children })
}

export function Router({ history, children }) {
  const { location } = useHistoryState(history)
  const match = { path: '/', url: '/', params: {}, isExact: location.pathname === '/' }
  const content = element(HistoryContext, { value: history, children })
  return provideRoute({ history, location, match, staticContext: undefined }, content)
}
scripted['history-router'] = Router

/** Adds `history`, `location` and `match` to the props of a tag's definition, or of a component. */
export const withRouter = (target) =>
  enhance(target, (props) => {
    const route = useRoute()
    const { wrappedComponentRef: ref, ...own } = props
    return useMemo(() => ({ ...own, ...route, ...(ref && { ref }) }), [props, route])
  })
