import { RESTORE } from './store.js'

const TRAVEL = '@@store/TRAVEL'

/** The action that goes back (below zero) or forward by a number of states. */
export const travel = (steps) => ({ type: TRAVEL, steps })

/** Makes middleware, for one store, that remembers the last `limit` states. A change made in the past drops the future. */
export function createTimeTravel({ limit = 100 } = {}) {
  let states = []
  let present = -1
  const record = (state) => {
    if (present >= 0 && states[present] === state) return
    states = [...states.slice(0, present + 1), state].slice(-limit)
    present = states.length - 1
  }

  return (store, next, action) => {
    // Before as well as after, since a subscriber may dispatch while an earlier action is still in here.
    record(store.getState())
    if (action?.type === TRAVEL) {
      present = Math.min(Math.max(present + action.steps, 0), states.length - 1)
      return next({ type: RESTORE, state: states[present] })
    }
    const result = next(action)
    record(store.getState())
    return result
  }
}
