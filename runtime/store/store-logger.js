// Optional middleware in place of redux-logger: it logs each action between the states before and after it. Give
// `logger` or `createLogger(options)` to `applyMiddleware`.

/** @import { Action, Middleware } from './store.js' */

/** @typedef {(getState: () => unknown, action: Action) => boolean} ActionTest */

/**
 * @typedef {object} LoggerOptions
 * @property {ActionTest} [predicate] Picks the actions to log.
 * @property {boolean | ActionTest} [collapsed] Whether an action's group in the console starts folded.
 * @property {(state: unknown) => unknown} [stateTransformer] Gives what is shown for a state.
 * @property {(action: Action) => unknown} [actionTransformer] Gives what is shown for an action.
 */

/** @param {unknown} value */
const unchanged = (value) => value

/**
 * @param {LoggerOptions} [options]
 * @returns {Middleware}
 */
export function createLogger(options = {}) {
  const { predicate, collapsed, stateTransformer = unchanged, actionTransformer = unchanged } = options
  return (store, next, action) => {
    if (predicate && !predicate(store.getState, action)) return next(action)
    const before = stateTransformer(store.getState())
    const result = next(action)

    const isFolded = typeof collapsed === 'function' ? collapsed(store.getState, action) : collapsed
    const title = `action ${String(action.type)}`
    if (isFolded) console.groupCollapsed(title)
    else console.group(title)
    console.log('prev state', before)
    console.log('action', actionTransformer(action))
    console.log('next state', stateTransformer(store.getState()))
    console.groupEnd()
    return result
  }
}

export const logger = createLogger()

export default logger
