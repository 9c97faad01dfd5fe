// For modules that cannot run where they stand in the page: those in a cycle, those that await at the top level,
// and those that the app loads only when it needs them.
;(function () {
  'use strict'

  const { App } = window
  const starts = new Map()
  const pageLoaded = new Promise((resolve) =>
    document.readyState === 'complete' ? resolve() : document.addEventListener('DOMContentLoaded', resolve),
  )

  function placeOf(key) {
    const [name, group] = key.split('/').reverse()
    return [group ? App[group] : App, name]
  }

  /** Registers a module. Its body runs once, when its exports are first read or it is asked to run. */
  App.define = (key, body) => {
    let exports, outcome
    function start() {
      if (!outcome) {
        // Set first: in a cycle, the module is asked for again while it runs.
        outcome = {}
        try {
          outcome = { result: body() }
        } catch (error) {
          outcome = { failed: true, error }
        }
      }
      if (outcome.failed) throw outcome.error
      return outcome.result
    }
    starts.set(key, start)
    Object.defineProperty(...placeOf(key), { get: () => (start(), exports), set: (value) => (exports = value) })
  }

  /** Runs a module unless it has run already. For one that awaits, returns the promise of its end. */
  App.run = (key) => starts.get(key)?.()

  /** What `import()` was: the promise of a module's exports, once the page's scripts have run. */
  App.import = async (key) => {
    await pageLoaded
    await App.run(key)
    const [holder, name] = placeOf(key)
    return holder[name]
  }
})()
