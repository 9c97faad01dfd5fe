// React's hooks, for custom hooks and for tags whose script keeps the function that it was written as.
import { ChangeQueue, nextValue } from '../plugins/change-queue.js'
import { changeRules } from '../plugins/change-rules.js'
import { queues } from '../plugins/effect-queues.js'
import { flushAfterTask } from '../plugins/queue.js'
import { attachRef } from '../plugins/refs.js'
import { changesState } from '../plugins/waiting-state.js'
import { Effect, haveChanged } from '../plugins/watched-effect.js'
import { reactVersion } from '../settings.js'
import { currentInstance, nextCell } from './instance.js'
import { batch } from './scheduler.js'

/** @import { Props } from '../plugins/plugin-list.js' */
/** @import { Body, Values } from '../plugins/watched-effect.js' */

/**
 * The script of a compat tag. `body` runs on each update, and returns the names that the template uses.
 * @param {(props: Props) => object | undefined} body
 */
export const withHooks = (body) => ({ derive: (/** @type {Props} */ props) => body(props) })

export const layoutEffect = () => Object.assign(new Effect(), { isLayout: true })

/**
 * Nothing if `work` throws. The render then throws it again, where a boundary can catch it.
 * @template T
 * @param {() => T} work
 */
function attempted(work) {
  try {
    return { result: work() }
  } catch {
    return undefined
  }
}

/**
 * The record of one `useReducer` or `useState`.
 * @template State, Action
 */
class StateCell {
  /** @type {ChangeQueue<State>} */
  changes = new ChangeQueue()

  instance = currentInstance()

  /** The pass in which its value last changed. */
  changedInPass = -1

  /**
   * @param {State} value
   * @param {(state: State, action: Action) => State} reducer The one of the latest render.
   */
  constructor(value, reducer) {
    this.value = value
    this.reducer = reducer
  }

  /** How many of its changes wait for their turn to join the queue. */
  held = 0

  /** @param {Action} action */
  dispatch = (action) => {
    const { changes, instance, reducer } = this
    const ahead = this.worksAhead(action) && attempted(() => reducer(this.value, action))
    if (ahead && Object.is(ahead.result, this.value)) return
    this.held++
    changeRules.inTurn(() => {
      this.held--
      changes.add((state) => (ahead && this.reducer === reducer ? ahead.result : this.reducer(state, action)))
      instance.invalidate(true)
    })
  }

  /**
   * An update that is on its way may bring another reducer or state. From React 18 on, only `useState` works ahead.
   * @param {Action} action
   */
  worksAhead(action) {
    if (this.instance.isMarked || this.held || this.changes.waiting.length) return false
    if (typeof action === 'function' && Reflect.get(this.instance, 'defersUpdaters')) return false
    return this.reducer === nextValue || reactVersion < 18
  }

  isCurrent() {
    return this.reducer !== nextValue || this.isReducedAlike()
  }

  isReducedAlike() {
    return !changesState(this.changes, this.value, Object.is)
  }
}

/**
 * @template State, Action
 * @template [Initial=State]
 * @param {(state: State, action: Action) => State} reducer
 * @param {Initial} initial
 * @param {(initial: Initial) => State} [init]
 * @returns {[State, (action: Action) => void]}
 */
export function useReducer(reducer, initial, init) {
  const cell = nextCell(() => new StateCell(init ? init(initial) : /** @type {State & Initial} */ (initial), reducer))
  cell.reducer = reducer
  const value = cell.changes.applyTo(cell.value)
  if (!Object.is(value, cell.value)) {
    cell.instance.hasNews = true
    cell.changedInPass = cell.instance.lastPass
  }
  cell.value = value
  return [value, cell.dispatch]
}

/** @type {(initial: unknown) => unknown} */
const firstValue = (initial) => (typeof initial === 'function' ? initial() : initial)

/**
 * @template [T=undefined]
 * @param {T | (() => T)} [initial]
 */
export function useState(initial) {
  return /** @type {[T, (value: T | ((old: T) => T)) => void]} */ (useReducer(nextValue, initial, firstValue))
}

/**
 * @template T
 * @param {() => T} compute
 * @param {Values} [deps]
 */
export function useMemo(compute, deps) {
  /** @type {{ last: { value: T, deps: Values } | null }} */
  const cell = nextCell(() => ({ last: null }))
  if (!cell.last || haveChanged(cell.last.deps, deps)) cell.last = { value: compute(), deps }
  return cell.last.value
}

/**
 * @template T
 * @param {T} callback
 * @param {Values} [deps]
 */
export const useCallback = (callback, deps) => useMemo(() => callback, deps)

/**
 * @template T
 * @param {T} value
 */
export const useRef = (value) => nextCell(() => ({ current: value }))

/** React writes the number in an id in this base. */
const ID_RADIX = 32
let idCount = 0

function newId() {
  const id = `:r${idCount.toString(ID_RADIX)}:`
  idCount++
  return id
}

export const useId = () => useMemo(newId, [])

/**
 * @param {Body} body
 * @param {Values} [deps]
 */
export function useEffect(body, deps) {
  nextCell(() => new Effect()).watch(body, deps)
}

/**
 * @param {Body} body
 * @param {Values} [deps]
 */
export function useLayoutEffect(body, deps) {
  nextCell(layoutEffect).watch(body, deps)
}

/**
 * @param {unknown} ref
 * @param {() => unknown} create
 * @param {Values} [deps]
 */
export function useImperativeHandle(ref, create, deps) {
  useLayoutEffect(() => (ref ? attachRef(ref, create()) : undefined), deps && [...deps, ref])
}

/**
 * @template T
 * @param {(listener: () => void) => unknown} subscribe
 * @param {() => T} getSnapshot
 */
export function useSyncExternalStore(subscribe, getSnapshot) {
  const instance = currentInstance()
  const value = getSnapshot()
  const latest = useRef({ value, getSnapshot })
  instance.hasNews ||= !Object.is(value, latest.current.value)
  latest.current = { value, getSnapshot }

  function hasChanged() {
    const rendered = latest.current
    try {
      return !Object.is(rendered.value, rendered.getSnapshot())
    } catch {
      // Its props may be out of date. If the error lasts, the render throws it again.
      return true
    }
  }
  function check() {
    if (hasChanged()) batch(() => instance.invalidate())
  }
  useEffect(() => {
    // The store may have changed since the render.
    check()
    return subscribe(check)
  }, [subscribe])
  return value
}

/** @typedef {(isPending: boolean) => void} SetPending */

/**
 * Each `Suspense` hears of a transition before it starts.
 * @type {Set<(setPending?: SetPending) => void>}
 */
export const transitionListeners = new Set()

/**
 * There is no rendering in the background, so a transition is an ordinary update.
 * @param {() => unknown} work
 * @param {SetPending} [setPending]
 */
export function startTransition(work, setPending) {
  for (const listener of transitionListeners) listener(setPending)
  return work()
}

/** How many async transitions are under way, and what ends those that have started since there was none. */
const actions = { count: 0, ends: /** @type {(() => void)[]} */ ([]) }

/**
 * React kept transitions that overlap pending until the last had ended, and until its changes were drawn.
 * @param {Promise<unknown>} action
 * @param {() => void} end
 */
async function endWithAll(action, end) {
  actions.count++
  actions.ends.push(end)
  await action.catch(reportError)
  flushAfterTask()
  await new Promise((resolve) => queues.passive.push(() => resolve(undefined)))
  actions.count--
  if (!actions.count) for (const waiting of actions.ends.splice(0)) waiting()
}

/** @returns {[boolean, (work: () => unknown) => void]} */
export function useTransition() {
  const [isPending, setPending] = useState(false)
  const [isRunning, setRunning] = useState(false)
  const start = useCallback((/** @type {() => unknown} */ work) => {
    const result = startTransition(work, setPending)
    // From React 19 on, an async function keeps its transition pending until it ends.
    if (reactVersion < 19 || !(result instanceof Promise)) return
    setRunning(true)
    endWithAll(result, () => setRunning(false))
  }, [])
  return [isPending || isRunning, start]
}

/** @type {<T>(value: T) => T} */
export const useDeferredValue = (value) => value

export const useDebugValue = () => {}

/**
 * Here `ref` is a prop like any other, as it is in React 19.
 * @template Result
 * @param {(props: Props, ref: unknown) => Result} body
 */
export function forwardRef(body) {
  return (/** @type {Props} */ { ref = null, ...props }) => body(props, ref)
}
