// Adds `define`, `run` and `import` to the app's global. They are for modules that cannot run where they stand in the
// page: those in a cycle, those that await at the top level, and those that the app loads only when it needs them.
// A module is known by its key: `api` for `App.api`, and `vendor/redux` for `App.vendor.redux`.
;(function () {
  'use strict'

  /**
   * @typedef {object} Module
   * @property {() => unknown} body Its code, which sets its exports.
   * @property {'waiting' | 'started' | 'failed'} status
   * @property {unknown} outcome What the body has returned, or else thrown.
   * @property {unknown} exports
   */

  const { App } = window

  /** @type {Map<string, Module>} Those defined so far, by key. */
  const modules = new Map()

  /** @type {Promise<unknown>} */
  const pageLoaded = new Promise((resolve) => {
    if (document.readyState === 'complete') resolve(undefined)
    else document.addEventListener('DOMContentLoaded', resolve)
  })

  /**
   * The object that holds a module's exports, and their name in it.
   * @param {string} key
   */
  function placeOf(key) {
    const [name = key, group] = key.split('/').reverse()
    const holder = /** @type {Record<string, unknown>} */ (group ? App[group] : App)
    return { holder, name }
  }

  /**
   * Runs the body the first time. If that failed, it throws the same error each time, as an ES module does.
   * @param {Module} module
   */
  function start(module) {
    if (module.status === 'waiting') {
      // Set first: in a cycle, the module is asked for again while it runs.
      module.status = 'started'
      const { body } = module
      try {
        module.outcome = body()
      } catch (error) {
        module.status = 'failed'
        module.outcome = error
      }
    }
    if (module.status === 'failed') throw module.outcome
    return module.outcome
  }

  /**
   * Registers a module. Its body runs once, when its exports are first read or it is asked to run.
   * @param {string} key
   * @param {() => unknown} body
   */
  function define(key, body) {
    /** @type {Module} */
    const module = { body, status: 'waiting', outcome: undefined, exports: undefined }
    modules.set(key, module)
    const { holder, name } = placeOf(key)
    Object.defineProperty(holder, name, {
      get() {
        start(module)
        return module.exports
      },
      set(exports) {
        module.exports = exports
      },
    })
  }

  /**
   * Runs a module unless it has run already. For one that awaits, returns the promise of its end.
   * @param {string} key
   */
  function run(key) {
    const module = modules.get(key)
    return module ? start(module) : undefined
  }

  /**
   * What `import()` was: the promise of a module's exports, once the page's scripts have run.
   * @param {string} key
   */
  async function importModule(key) {
    await pageLoaded
    await run(key)
    const { holder, name } = placeOf(key)
    return holder[name]
  }

  App.define = define
  App.run = run
  App.import = importModule
})()
