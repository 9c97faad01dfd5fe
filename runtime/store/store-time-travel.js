// Optional middleware for undo and redo of the whole state. Give `createTimeTravel()` to `applyMiddleware`, and
// `store.dispatch(travel(-1))` goes back by one state.
import { RESTORE } from './store.js'

/** @import { Middleware } from './store.js' */

const TRAVEL = '@@store/TRAVEL'
const DEFAULT_LIMIT = 100

/**
 * The action that goes back (below zero) or forward by a number of states.
 * @param {number} steps
 */
export const travel = (steps) => ({ type: TRAVEL, steps })

/**
 * Makes middleware, for one store, that remembers the last `limit` states. A change made in the past drops the future.
 * @param {{ limit?: number }} [options]
 * @returns {Middleware}
 */
export function createTimeTravel({ limit = DEFAULT_LIMIT } = {}) {
  /** @type {unknown[]} */
  let states = []
  let presentIndex = 0

  /** @param {unknown} state */
  function record(state) {
    if (states.length > 0 && states[presentIndex] === state) return
    const past = states.slice(0, presentIndex + 1)
    states = [...past, state].slice(-limit)
    presentIndex = states.length - 1
  }

  return (store, next, action) => {
    // Before as well as after, since a subscriber may dispatch while an earlier action is still in here.
    record(store.getState())
    if (action?.type === TRAVEL) {
      const wantedIndex = presentIndex + Number(action.steps)
      presentIndex = Math.min(Math.max(wantedIndex, 0), states.length - 1)
      return next({ type: RESTORE, state: states[presentIndex] })
    }
    const result = next(action)
    record(store.getState())
    return result
  }
}
