// `<BrowserRouter>`, `<HashRouter>` and `<MemoryRouter>` of React Router 4 and 5. Each makes its own history.
import { componentsByTag } from '../../hooks/elements.js'
import { createBrowserHistory, createHashHistory, createMemoryHistory } from '../core.js'
import { withOwnHistory } from '../follow-history.js'
import { Router } from './router.js'

export const BrowserRouter = withOwnHistory(Router, createBrowserHistory)
componentsByTag['browser-router'] = BrowserRouter

export const HashRouter = withOwnHistory(Router, createHashHistory)
componentsByTag['hash-router'] = HashRouter

export const MemoryRouter = withOwnHistory(Router, createMemoryHistory)
componentsByTag['memory-router'] = MemoryRouter
