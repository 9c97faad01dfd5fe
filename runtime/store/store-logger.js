const same = (value) => value

/**
 * Makes middleware that logs each action between the states before and after it.
 *
 * @param {object} [options] `predicate(getState, action)` picks the actions, `collapsed` (a flag, or a function of
 *   the same arguments) folds their groups, and `stateTransformer` and `actionTransformer` change what is shown
 */
export function createLogger({ predicate, collapsed, stateTransformer = same, actionTransformer = same } = {}) {
  return (store, next, action) => {
    if (predicate && !predicate(store.getState, action)) return next(action)
    const before = stateTransformer(store.getState())
    const result = next(action)
    const isFolded = typeof collapsed === 'function' ? collapsed(store.getState, action) : collapsed
    console[isFolded ? 'groupCollapsed' : 'group'](`action ${String(action.type)}`)
    console.log('prev state', before)
    console.log('action', actionTransformer(action))
    console.log('next state', stateTransformer(store.getState()))
    console.groupEnd()
    return result
  }
}

export const logger = createLogger()

export default logger
