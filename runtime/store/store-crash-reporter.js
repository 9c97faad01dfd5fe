// Optional middleware that reports the errors of reducers and of later middleware. Give `crashReporter` to
// `applyMiddleware`, or `createCrashReporter(report)` to send them somewhere of your own.

/** @import { Action, Middleware } from './store.js' */

/**
 * @typedef {object} Crash
 * @property {unknown} error What was thrown.
 * @property {Action | undefined} action What was being dispatched.
 * @property {unknown} state
 */

const STORAGE_KEY = 'store-crashes'
const MAX_CRASHES = 20

/**
 * Keeps the latest crashes in localStorage, without the state or the action's data, which may be private.
 * @param {Crash} crash
 */
function keepInStorage({ error, action }) {
  const entry = {
    time: new Date().toISOString(),
    action: String(action?.type),
    message: String(error),
    stack: /** @type {Error | undefined} */ (error)?.stack,
  }
  const earlier = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '[]') ?? []
  localStorage.setItem(STORAGE_KEY, JSON.stringify([...earlier, entry].slice(-MAX_CRASHES)))
}

/**
 * Makes middleware that calls `report` when a dispatch throws, and lets the error go on.
 * @param {(crash: Crash) => void} [report]
 * @returns {Middleware}
 */
export function createCrashReporter(report = keepInStorage) {
  return (store, next, action) => {
    try {
      return next(action)
    } catch (error) {
      try {
        report({ error, action, state: store.getState() })
      } catch (failure) {
        // A full or forbidden storage must not hide the app's own error.
        console.error('The crash could not be reported.', failure)
      }
      throw error
    }
  }
}

export const crashReporter = createCrashReporter()
