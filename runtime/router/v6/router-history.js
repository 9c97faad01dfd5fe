// Gives a data router, which is what `createBrowserRouter` and its like make, the shape of a history. Links and
// `useNavigate` can then use either.

/** @import { DataRouter } from './route-data.js' */
/** @import { Navigator, RouteObject } from './router.js' */

/** @typedef {{ window?: Window, initialEntries?: unknown[], initialIndex?: number }} HistoryOptions */

/**
 * @param {DataRouter} router
 * @returns {Navigator}
 */
export function historyOf(router) {
  return {
    get location() {
      return router.state.location
    },
    get action() {
      return router.state.historyAction
    },
    createHref: router.createHref,
    encodeLocation: router.encodeLocation,
    listen: (listener) => router.subscribe(listener),
    go: (steps) => router.navigate(steps),
    push: (to, state, options) => router.navigate(to, { ...options, state, replace: undefined }),
    replace: (to, state, options) => router.navigate(to, { ...options, state, replace: true }),
  }
}

/**
 * Makes `createHashHistory` or `createMemoryHistory`, for the versions that do not export them. A data router whose one
 * route matches everything stands in for the history.
 * @param {(routes: RouteObject[], options: HistoryOptions) => DataRouter} createRouter
 * @returns {(options: HistoryOptions) => Navigator}
 */
export function historyFrom(createRouter) {
  return function createHistory({ window, initialEntries, initialIndex }) {
    const router = createRouter([{ path: '*' }], { window, initialEntries, initialIndex })
    return historyOf(router)
  }
}
