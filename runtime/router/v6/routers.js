// The routers of React Router 6 and 7 that follow a history: `<BrowserRouter>`, `<HashRouter>` and `<MemoryRouter>`
// make their own, and `unstable_HistoryRouter` is given one.
import { componentsByTag, element } from '../../hooks/elements.js'
import { createBrowserHistory, createHashHistory, createMemoryHistory } from '../core.js'
import { useHistoryState, withOwnHistory } from '../follow-history.js'
import { Router } from './router.js'

/** @import { Future, History } from '../follow-history.js' */

/** Without `v5Compat`, a history reports only the back and forward buttons. */
const HISTORY_OPTIONS = { v5Compat: true }

/** @param {{ history: History, basename?: string, future?: Future, children?: unknown }} props */
export function HistoryRouter({ history, basename, future, children }) {
  const { location, action } = useHistoryState(history, future)
  return element(Router, { navigator: history, location, navigationType: action, basename, future, children })
}
componentsByTag['history-router'] = HistoryRouter

export const BrowserRouter = withOwnHistory(HistoryRouter, createBrowserHistory, HISTORY_OPTIONS)
componentsByTag['browser-router'] = BrowserRouter

export const HashRouter = withOwnHistory(HistoryRouter, createHashHistory, HISTORY_OPTIONS)
componentsByTag['hash-router'] = HashRouter

export const MemoryRouter = withOwnHistory(HistoryRouter, createMemoryHistory, HISTORY_OPTIONS)
componentsByTag['memory-router'] = MemoryRouter
