// Routers that make their own history.
import { element, scripted } from '../../hooks/elements.js'
import { useState } from '../../hooks/hooks.js'
import { createBrowserHistory, createHashHistory, createMemoryHistory } from '../core.js'
import { Router } from './router.js'

const routerOn = (createHistory) => (props) => {
  const [history] = useState(() => createHistory(props))
  return element(Router, { history, children: props.children })
}

export const BrowserRouter = routerOn(createBrowserHistory)
export const HashRouter = routerOn(createHashHistory)
export const MemoryRouter = routerOn(createMemoryHistory)
Object.assign(scripted, { 'browser-router': BrowserRouter, 'hash-router': HashRouter, 'memory-router': MemoryRouter })
