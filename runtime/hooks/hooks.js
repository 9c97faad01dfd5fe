// Hooks, for tags whose script keeps the function that it was written as.
import { shallowEqual } from '../plugins/inputs.js'
import { attachRef } from '../plugins/refs.js'
import { current, nextCell, watch } from './instance.js'
import { batch } from './scheduler.js'

let lastId = 0

/** A tag's definition. `body` runs on each update, and returns the names that the template uses. */
export const withHooks = (body) => ({ derive: (props) => body(props) })

export function useReducer(reducer, initial, init) {
  const cell = nextCell()
  const instance = current
  cell.reducer = reducer
  if (!cell.dispatch) {
    cell.value = init ? init(initial) : initial
    cell.actions = []
    cell.dispatch = (action) => {
      // With an update already pending, the action waits for it: the reducer may depend on its props.
      const early =
        instance.dirty || cell.actions.length
          ? undefined
          : { by: cell.reducer, value: cell.reducer(cell.value, action) }
      if (early && Object.is(early.value, cell.value)) return
      cell.actions.push({ action, early })
      instance.invalidate()
    }
  }
  for (const { action, early } of cell.actions.splice(0))
    cell.value = early?.by === reducer ? early.value : reducer(cell.value, action)
  return [cell.value, cell.dispatch]
}

const nextState = (state, change) => (typeof change === 'function' ? change(state) : change)
const firstState = (initial) => (typeof initial === 'function' ? initial() : initial)
export const useState = (initial) => useReducer(nextState, initial, firstState)

export function useMemo(compute, deps) {
  const cell = nextCell()
  if (!deps || !shallowEqual(cell.deps, deps)) cell.value = compute()
  cell.deps = deps
  return cell.value
}

export const useCallback = (callback, deps) => useMemo(() => callback, deps)
export const useRef = (value) => useMemo(() => ({ current: value }), [])
export const useId = () => useMemo(() => `:r${(lastId++).toString(32)}:`, [])
export const useEffect = (effect, deps) => watch(nextCell(), effect, deps)
export const useLayoutEffect = (effect, deps) => watch(Object.assign(nextCell(), { layout: true }), effect, deps)

export const useImperativeHandle = (ref, create, deps) =>
  useLayoutEffect(() => ref && attachRef(ref, create()), deps && [...deps, ref])

export function useSyncExternalStore(subscribe, getSnapshot) {
  const instance = current
  const cell = Object.assign(nextCell(), { getSnapshot, value: getSnapshot() })
  useEffect(() => {
    const check = () => Object.is(cell.value, cell.getSnapshot()) || batch(() => instance.invalidate())
    check()
    return subscribe(check)
  }, [subscribe])
  return cell.value
}

/** There is no background rendering, so a transition is an ordinary update. Each `Suspense` hears of it first. */
export const transitionListeners = new Set()

export function startTransition(work, setPending) {
  for (const listener of transitionListeners) listener(setPending)
  work()
}

export function useTransition() {
  const [isPending, setPending] = useState(false)
  return [isPending, useCallback((work) => startTransition(work, setPending), [])]
}

export const useDeferredValue = (value) => value
export const useDebugValue = () => {}

export const forwardRef =
  (body) =>
  ({ ref = null, ...props }) =>
    body(props, ref)
