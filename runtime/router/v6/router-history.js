// A data router, seen as a history.

export const historyOf = (router) => ({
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
})

/** For versions that export no history of this kind: a router whose one route matches everything stands in. */
export const historyFrom =
  (createRouter) =>
  ({ window, initialEntries, initialIndex }) =>
    historyOf(createRouter([{ path: '*' }], { window, initialEntries, initialIndex }))
