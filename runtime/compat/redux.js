// Joins tags to a Redux store. A change updates only the components whose selection changed, parents first.
import { createContext, readContext } from './context.js'
import { element, enhance, scripted } from './elements.js'
import { current, nextCell, shallowEqual } from './instance.js'
import { batch } from './scheduler.js'

export const StoreContext = createContext(null)
const selections = new WeakMap()

export function Provider({ store, context = StoreContext, children }) {
  const cell = nextCell()
  if (cell.value?.store !== store) cell.value = { store }
  return element(context, { value: cell.value, children })
}
scripted['store-provider'] = Provider

/** The selections from a store, which share one subscription so that one change is one batch. */
function selectionsOf(store) {
  if (!selections.has(store)) {
    const cells = new Set()
    selections.set(store, cells)
    store.subscribe(() => batch(() => cells.forEach((cell) => isCurrent(cell) || cell.instance.invalidate())))
  }
  return selections.get(store)
}

function isCurrent(cell) {
  try {
    const old = cell.value
    return Object.is(old, reselect(cell))
  } catch {
    // Its item may just have been deleted. If so, the parent removes it before it selects again.
    return false
  }
}

function reselect(cell, selector = cell.selector) {
  const state = cell.store.getState()
  if (state === cell.state && selector === cell.selector) return cell.value
  const value = selector(state)
  if (!cell.selector || !cell.isEqual(cell.value, value)) cell.value = value
  cell.state = state
  cell.selector = selector
  return cell.value
}

export const createStoreHook =
  (context = StoreContext) =>
  () => {
    const provided = readContext(context)
    if (!provided) throw new Error('There is no <store-provider> above this.')
    return provided.store
  }

function selectFrom(store, selector, isEqual = Object.is) {
  const cell = nextCell()
  if (cell.store !== store) {
    if (cell.store) selectionsOf(cell.store).delete(cell)
    else current.exits.push(() => selectionsOf(cell.store).delete(cell))
    selectionsOf(store).add(Object.assign(cell, { store, instance: current }))
  }
  cell.isEqual = isEqual
  return reselect(cell, selector)
}

const typed = (hook) => Object.assign(hook, { withTypes: () => hook })
export const createDispatchHook = (context) => () => createStoreHook(context)().dispatch
export const createSelectorHook = (context) => (selector, options) =>
  selectFrom(createStoreHook(context)(), selector, typeof options === 'function' ? options : options?.equalityFn)
export const useStore = /* @__PURE__ */ typed(/* @__PURE__ */ createStoreHook())
export const useDispatch = /* @__PURE__ */ typed(/* @__PURE__ */ createDispatchHook())
export const useSelector = /* @__PURE__ */ typed(/* @__PURE__ */ createSelectorHook())

/** Gives a tag `this.store`, `this.dispatch(action)`, and `this.select(selector)` for use in `derive`. */
export const withStore = (definition) => ({
  ...definition,
  select: useSelector,
  dispatch(action) {
    return this.store.dispatch(action)
  },
  onBeforeMount(props, state) {
    this.store = useStore()
    definition.onBeforeMount?.call(this, props, state)
  },
})

/** Calls `map` only when its inputs change. If its first result is a function, that takes its place. */
function remembered(map) {
  let last, result
  return (source, props) => {
    if (last && last[0] === source && (map.length === 1 || shallowEqual(last[1], props))) return result
    result = map(source, props)
    if (!last && typeof result === 'function') result = (map = result)(source, props)
    last = [source, props]
    return result
  }
}

const bindAll = (creators) => (dispatch) =>
  Object.fromEntries(
    Object.entries(creators)
      .filter(([, creator]) => typeof creator === 'function')
      .map(([name, creator]) => [name, (...values) => dispatch(creator(...values))]),
  )

/** Adds props from the store to a tag's definition, or to a component. */
export function connect(mapState, mapDispatch, merge, options = {}) {
  if (typeof mapDispatch !== 'function') mapDispatch = mapDispatch ? bindAll(mapDispatch) : (dispatch) => ({ dispatch })
  merge ??= (fromState, fromDispatch, own) => ({ ...own, ...fromState, ...fromDispatch })
  const { context, pure = true, areOwnPropsEqual = shallowEqual, areMergedPropsEqual = shallowEqual } = options

  function mapProps(own) {
    const store = own.store?.dispatch ? own.store : createStoreHook(context)()
    const cell = nextCell()
    cell.fromState ??= remembered(mapState ?? (() => {}))
    cell.fromDispatch ??= remembered(mapDispatch)
    const select = (state) => {
      const [fromState, old] = [cell.fromState(state, own), cell.last]
      if (old?.own === own && shallowEqual(old.fromState, fromState)) return old.props
      const props = merge(fromState, cell.fromDispatch(store.dispatch, own), own)
      cell.last = { own, fromState, props }
      return props
    }
    return selectFrom(store, select, pure ? areMergedPropsEqual : Object.is)
  }
  return (target) => enhance(target, mapProps, pure ? areOwnPropsEqual : undefined)
}
