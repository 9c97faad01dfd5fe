import fc from 'fast-check'
import * as redux from 'redux'
import { thunk } from 'redux-thunk'
import { afterEach, expect, test, vi } from 'vitest'
import { crashReporter, createCrashReporter } from '../../../runtime/store/store-crash-reporter.js'
import { createLogger } from '../../../runtime/store/store-logger.js'
import { createTimeTravel, travel } from '../../../runtime/store/store-time-travel.js'
import * as riotStore from '../../../runtime/store/store.js'

const { applyMiddleware, createStore } = riotStore

function count(state = 0, { type }) {
  if (type === 'crash') throw new Error('Broken')
  return type === 'add' ? state + 1 : state
}
const ADD = { type: 'add' }
const storeWith = (...middleware) => createStore(count, applyMiddleware(...middleware))

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllGlobals()
})

/** Plays `moves` on a store of the library, some from inside listeners, and returns all that could be seen. */
function play(library, moves) {
  const seen = []
  const queue = [...moves]
  const stops = []
  const trace = (store) => (next) => (action) => (seen.push(['before', store.getState()]), next(action))
  const reducer = library.combineReducers({ count, constant: (state = 'same') => state, notReducer: 1 })
  const store = library.createStore(reducer, { count: 1 }, library.compose(library.applyMiddleware(thunk, trace)))
  const actions = {
    add: () => library.bindActionCreators({ add: () => ADD }, store.dispatch).add(),
    thunk: () => store.dispatch((dispatch, getState) => [dispatch(ADD), getState()]),
    nothing() {
      const before = store.getState()
      store.dispatch({ type: 'other' })
      return before === store.getState()
    },
    crash: () => store.dispatch({ type: 'crash' }),
    promise: () => store.dispatch(Promise.resolve()),
    untyped: () => store.dispatch({}),
    replace: () => store.replaceReducer(library.combineReducers({ count })),
    subscribe() {
      const id = stops.length
      stops.push(store.subscribe((...given) => (seen.push([id, given, store.getState()]), move())))
    },
    stopFirst: () => stops[0]?.(),
    stopLast: () => stops.at(-1)?.(),
  }
  function move() {
    try {
      if (queue.length) seen.push(actions[queue.shift()]())
    } catch {
      seen.push('threw')
    }
  }
  while (queue.length) move()
  return seen
}

test('does what Redux does', () => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  const names = [
    'add',
    'thunk',
    'nothing',
    'crash',
    'promise',
    'untyped',
    'replace',
    'subscribe',
    'stopFirst',
    'stopLast',
  ]
  const moves = fc.array(fc.constantFrom(...names, 'subscribe', 'add'), { maxLength: 30, size: 'max' })
  const property = fc.property(moves, (list) => void expect(play(riotStore, list)).toEqual(play(redux, list)))
  fc.assert(property, { seed: 3, numRuns: 300 })
})

test('a dispatch from middleware travels the whole chain', () => {
  const seen = []
  const first = (store, next, action) => (seen.push(action.type), next(action))
  const second = (store, next, action) => (action.type === 'ask' ? store.dispatch(ADD) : next(action))
  const store = storeWith(first, second)
  expect(store.dispatch({ type: 'ask' })).toBe(ADD)
  expect([seen, store.getState()]).toEqual([['ask', 'add'], 1])
})

test('is a Riot observable', () => {
  const store = storeWith()
  const listener = vi.fn()
  store.on('change', listener)
  store.dispatch(ADD)
  expect(listener.mock.calls[0].slice(0, 2)).toEqual([1, ADD])
})

test('the logger shows the chosen actions between their states', () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  const group = vi.spyOn(console, 'groupCollapsed').mockImplementation(() => {})
  const store = storeWith(createLogger({ collapsed: true, predicate: (getState) => getState() > 0 }))
  store.dispatch(ADD)
  store.dispatch(ADD)
  expect(group.mock.calls).toEqual([['action add']])
  expect(log.mock.calls).toEqual([
    ['prev state', 1],
    ['action', ADD],
    ['next state', 2],
  ])
})

test('the crash reporter keeps a crash, and the error still reaches the caller', () => {
  const stored = new Map()
  vi.stubGlobal('localStorage', { getItem: (key) => stored.get(key) ?? null, setItem: stored.set.bind(stored) })
  expect(() => storeWith(crashReporter).dispatch({ type: 'crash' })).toThrow('Broken')
  expect(JSON.parse(stored.get('store-crashes'))).toMatchObject([{ action: 'crash', message: 'Error: Broken' }])

  vi.spyOn(console, 'error').mockImplementation(() => {})
  const failing = createCrashReporter(() => JSON.parse('{'))
  expect(() => storeWith(failing).dispatch({ type: 'crash' })).toThrow('Broken')
})

test('time travel goes back and forward within its limit, and a change drops the future', () => {
  const store = storeWith(createTimeTravel({ limit: 3 }))
  const actions = [ADD, ADD, ADD, travel(-1), travel(-9), travel(9), travel(-2), ADD, travel(1), travel(-1)]
  expect(actions.map((action) => (store.dispatch(action), store.getState()))).toEqual([1, 2, 3, 2, 1, 3, 1, 2, 2, 1])
})
