// Routers that follow a history.
import { element, scripted } from '../../hooks/elements.js'
import { useState } from '../../hooks/hooks.js'
import { createBrowserHistory, createHashHistory, createMemoryHistory } from '../core.js'
import { useHistoryState } from '../routing.js'
import { Router } from './router.js'

export function HistoryRouter({ history, basename, future, children }) {
  const { location, action } = useHistoryState(history, future)
  return element(Router, { navigator: history, location, navigationType: action, basename, future, children })
}
scripted['history-router'] = HistoryRouter

const routerOn = (createHistory) => (props) => {
  // Without `v5Compat`, a history reports only the back and forward buttons.
  const [history] = useState(() => createHistory({ ...props, v5Compat: true }))
  return element(HistoryRouter, { ...props, history })
}

export const BrowserRouter = routerOn(createBrowserHistory)
export const HashRouter = routerOn(createHashHistory)
export const MemoryRouter = routerOn(createMemoryHistory)
Object.assign(scripted, { 'browser-router': BrowserRouter, 'hash-router': HashRouter, 'memory-router': MemoryRouter })
