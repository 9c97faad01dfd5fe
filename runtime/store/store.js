// In place of the redux package: the same functions, for a store that is also a Riot observable.
import observable from '@riotjs/observable'

/** @import { ObservableInstance } from '@riotjs/observable' */

/** @typedef {{ type: unknown, [field: string]: unknown }} Action */
/** @typedef {(state: unknown, action: Action) => unknown} Reducer */
/** @typedef {(action: Action, ...more: unknown[]) => unknown} Dispatch */

/**
 * @typedef {object} StoreMethods As in Redux.
 * @property {() => unknown} getState
 * @property {Dispatch} dispatch
 * @property {(listener: () => void) => () => void} subscribe
 * @property {(reducer: Reducer) => void} replaceReducer
 */

/** @typedef {StoreMethods & ObservableInstance<unknown>} Store */
/** @typedef {(reducer: Reducer, initialState?: unknown) => Store} StoreCreator */
/** @typedef {(create: StoreCreator) => StoreCreator} Enhancer */

/** @typedef {Pick<Store, 'getState' | 'dispatch'>} MiddlewareStore Its `dispatch` starts at the head of the chain. */
/** @typedef {(store: MiddlewareStore, next: Dispatch, action: Action) => unknown} Middleware */
/** @typedef {(store: MiddlewareStore) => (next: Dispatch) => Dispatch} CurriedMiddleware The form that Redux has. */

/** The type of `{ type, state }`, the action that puts a whole state in place of the present one. */
export const RESTORE = '@@store/RESTORE'

/** Those of `(store, next, action)`. */
const MIDDLEWARE_PARAMETERS = 3

/**
 * Whether a value is a plain object with a `type`. The object may come from another window.
 * @param {unknown} value
 * @returns {value is Action}
 */
function isAction(value) {
  if (typeof value !== 'object' || value === null) return false
  const prototype = Object.getPrototypeOf(value)
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null
  return isPlain && 'type' in value && value.type !== undefined
}

/**
 * @param {Reducer} reducer
 * @param {unknown} [state]
 * @returns {Store}
 */
function createBareStore(reducer, state) {
  let isReducing = false
  let dispatchCount = 0
  /** @type {ObservableInstance<unknown>} */
  const events = observable()
  const store = Object.assign(events, { getState: () => state, dispatch, subscribe, replaceReducer })

  /** @param {unknown} action */
  function dispatch(action) {
    if (!isAction(action)) throw new Error('An action is a plain object with a type.')
    if (isReducing) throw new Error('A reducer may not dispatch.')
    isReducing = true
    try {
      state = action.type === RESTORE ? action.state : reducer(state, action)
    } finally {
      isReducing = false
    }
    dispatchCount += 1
    store.trigger('change', state, action, dispatchCount)
    return action
  }

  /**
   * As in Redux, subscribing and unsubscribing count from the next dispatch, and not in one that is under way.
   * @param {() => void} listener
   */
  function subscribe(listener) {
    const firstDispatch = dispatchCount + 1
    let lastDispatch = Infinity

    /** @param {unknown[]} change The state, the action, and the number of the dispatch. */
    function notify(...change) {
      const dispatchNumber = Number(change.at(-1))
      if (firstDispatch <= dispatchNumber && dispatchNumber <= lastDispatch) listener()
    }

    store.on('change', notify)
    return function unsubscribe() {
      lastDispatch = Math.min(lastDispatch, dispatchCount)
      queueMicrotask(() => store.off('change', notify))
    }
  }

  /** @param {Reducer} nextReducer */
  function replaceReducer(nextReducer) {
    reducer = nextReducer
    dispatch({ type: '@@redux/REPLACE' })
  }

  // This action and that of `replaceReducer` pass no middleware. Libraries of reducers know them by these names.
  dispatch({ type: '@@redux/INIT' })
  return store
}

/**
 * A store like Redux's. It is also a Riot observable: `store.on('change', (state, action) => …)`.
 * @param {Reducer} reducer
 * @param {unknown} [initialState] May be left out before an enhancer.
 * @param {Enhancer} [enhancer]
 * @returns {Store}
 */
export function createStore(reducer, initialState, enhancer) {
  if (enhancer) return enhancer(createStore)(reducer, initialState)
  if (typeof initialState === 'function') return createStore(reducer, undefined, /** @type {Enhancer} */ (initialState))
  return createBareStore(reducer, initialState)
}

export { createStore as legacy_createStore }

/**
 * Makes one reducer from an object of reducers, each of which keeps the state under its key.
 * @param {Record<string, Reducer>} reducers
 * @returns {(state: Record<string, unknown> | undefined, action: Action) => Record<string, unknown>}
 */
export function combineReducers(reducers) {
  const entries = Object.entries(reducers).filter(([, reducer]) => typeof reducer === 'function')
  return (state = {}, action) => {
    /** @type {Record<string, unknown>} */
    const next = {}
    for (const [key, reducer] of entries) {
      next[key] = reducer(state[key], action)
      if (next[key] === undefined) throw new Error(`The reducer for "${key}" returned undefined.`)
    }
    const isSame = Object.keys(state).length === entries.length && entries.every(([key]) => next[key] === state[key])
    return isSame ? state : next
  }
}

/**
 * `compose(f, g)(x)` is `f(g(x))`. The last function may take several arguments.
 * @template Value
 * @param {((value: Value, ...more: unknown[]) => Value)[]} functions
 * @returns {(value: Value, ...more: unknown[]) => Value}
 */
export function compose(...functions) {
  if (functions.length === 0) return (value) => value
  return functions.reduce((outer, inner) => {
    return (...args) => outer(inner(...args))
  })
}

/**
 * A function that declares other parameters than `(store, next, action)` is taken for curried middleware.
 * @param {Middleware | CurriedMiddleware} middleware
 * @returns {middleware is CurriedMiddleware}
 */
const isCurried = (middleware) => middleware.length !== MIDDLEWARE_PARAMETERS

/**
 * @param {Middleware | CurriedMiddleware} middleware
 * @param {MiddlewareStore} store
 * @returns {(next: Dispatch) => Dispatch}
 */
function linkFor(middleware, store) {
  if (isCurried(middleware)) return middleware(store)
  return (next) => (action) => middleware(store, next, action)
}

/**
 * Makes the enhancer that sends each action through the middleware, from first to last.
 * @param {(Middleware | CurriedMiddleware)[]} chain
 * @returns {Enhancer}
 */
export function applyMiddleware(...chain) {
  return (create) => (reducer, initialState) => {
    const store = create(reducer, initialState)

    /** @type {Dispatch} */
    let dispatch = () => {
      throw new Error('Middleware may not dispatch while it is being set up.')
    }
    /** @type {MiddlewareStore} */
    const middlewareStore = { getState: store.getState, dispatch: (...args) => dispatch(...args) }
    const links = chain.map((middleware) => linkFor(middleware, middlewareStore))

    dispatch = compose(...links)(store.dispatch)
    store.dispatch = dispatch
    return store
  }
}

/** @typedef {(this: unknown, ...args: unknown[]) => Action} ActionCreator */
/** @typedef {(this: unknown, ...args: unknown[]) => unknown} BoundCreator */

/**
 * @param {ActionCreator} creator
 * @param {Dispatch} dispatch
 * @returns {BoundCreator}
 */
function bindActionCreator(creator, dispatch) {
  return function (...args) {
    return dispatch(creator.apply(this, args))
  }
}

/**
 * Wraps a creator, or each one of an object, so that its actions are dispatched.
 * @param {ActionCreator | Record<string, ActionCreator>} creators
 * @param {Dispatch} dispatch
 */
export function bindActionCreators(creators, dispatch) {
  if (typeof creators === 'function') return bindActionCreator(creators, dispatch)
  /** @type {Record<string, BoundCreator>} */
  const bound = {}
  for (const key in creators) {
    const creator = creators[key]
    if (typeof creator === 'function') bound[key] = bindActionCreator(creator, dispatch)
  }
  return bound
}
