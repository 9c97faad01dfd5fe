import observable from '@riotjs/observable'

/** The type of `{ type, state }`, the action that puts a whole state in place of the present one. */
export const RESTORE = '@@store/RESTORE'

const isPlainObject = (value) =>
  typeof value === 'object' &&
  value !== null &&
  !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype)

/** A store like Redux's. It is also a Riot observable: `store.on('change', (state, action) => …)`. */
export function createStore(reducer, state, enhancer) {
  if (typeof state === 'function' && !enhancer) [state, enhancer] = [undefined, state]
  if (enhancer) return enhancer(createStore)(reducer, state)
  let reducing = false
  let turns = 0

  const store = observable({
    getState: () => state,

    dispatch(action) {
      if (!isPlainObject(action) || action.type === undefined)
        throw new Error('An action is a plain object with a type.')
      if (reducing) throw new Error('A reducer may not dispatch.')
      reducing = true
      try {
        state = action.type === RESTORE ? action.state : reducer(state, action)
      } finally {
        reducing = false
      }
      store.trigger('change', state, action, ++turns)
      return action
    },

    /** As in Redux, subscribing and unsubscribing count from the next dispatch, and not in one that is under way. */
    subscribe(listener) {
      const since = turns
      let until = Infinity
      const notify = (state, action, turn) => since < turn && turn <= until && listener()
      store.on('change', notify)
      return () => {
        until = Math.min(until, turns)
        queueMicrotask(() => store.off('change', notify))
      }
    },

    replaceReducer(next) {
      reducer = next
      dispatch({ type: '@@redux/REPLACE' })
    },
  })
  // The store's own actions pass no middleware. Libraries of reducers know them by these names.
  const { dispatch } = store
  dispatch({ type: '@@redux/INIT' })
  return store
}

export { createStore as legacy_createStore }

/** Makes one reducer from an object of reducers, each of which keeps the state under its key. */
export function combineReducers(reducers) {
  const entries = Object.entries(reducers).filter(([, reducer]) => typeof reducer === 'function')
  return (state = {}, action) => {
    const next = {}
    for (const [key, reducer] of entries) {
      next[key] = reducer(state[key], action)
      if (next[key] === undefined) throw new Error(`The reducer for "${key}" returned undefined.`)
    }
    const isSame = Object.keys(state).length === entries.length && entries.every(([key]) => next[key] === state[key])
    return isSame ? state : next
  }
}

/** `compose(f, g)(x)` is `f(g(x))`. */
export const compose = (...functions) =>
  functions.length
    ? functions.reduce(
        (outer, inner) =>
          (...args) =>
            outer(inner(...args)),
      )
    : (value) => value

/**
 * Middleware is a function of three parameters, `(store, next, action)`. One with fewer is taken for Redux's
 * `store => next => action`. Either way, its `store.dispatch` starts again at the head of the chain.
 */
export const applyMiddleware =
  (...middleware) =>
  (create) =>
  (reducer, state) => {
    const store = create(reducer, state)
    let dispatch = () => {
      throw new Error('Middleware may not dispatch while it is being set up.')
    }
    const api = { getState: store.getState, dispatch: (...args) => dispatch(...args) }
    const links = middleware.map((step) =>
      step.length === 3 ? (next) => (action) => step(api, next, action) : step(api),
    )
    store.dispatch = dispatch = compose(...links)(store.dispatch)
    return store
  }

/** Wraps a creator, or each one of an object, so that its actions are dispatched. */
export function bindActionCreators(creators, dispatch) {
  if (typeof creators === 'function')
    return function (...args) {
      return dispatch(creators.apply(this, args))
    }
  const bound = {}
  for (const key in creators)
    if (typeof creators[key] === 'function') bound[key] = bindActionCreators(creators[key], dispatch)
  return bound
}
