// Joins compat components to a Redux store. A change updates only those whose selection changed, parents first.
import * as riot from 'riot'
import { selectorFor } from '../plugins/connect.js'
import { shallowEqual } from '../plugins/inputs.js'
import { wrap } from '../plugins/queue.js'
import { equalityOf, reselect } from '../plugins/selectors.js'
import { checksOf, redux } from '../plugins/store.js'
import { createContext, providedAt, readContext } from './context.js'
import { element, enhance, scripted } from './elements.js'
import { current, nextCell } from './instance.js'
import { ownerOf } from './riot-instance.js'

export const StoreContext = createContext({
  get store() {
    return redux.store
  },
})

// A plain tag takes the store of the nearest <store-provider>, too.
riot.install((tag) => {
  if (!tag.plugins) return
  wrap(tag, 'onBeforeMount', (next, ...given) => {
    tag.store = providedAt(ownerOf(tag.root), StoreContext)?.value.store ?? tag.store
    next(...given)
  })
})

export function Provider({ store, context = StoreContext, children }) {
  const cell = nextCell()
  if (cell.value?.store !== store) cell.value = { store }
  return element(context, { value: cell.value, children })
}
scripted['store-provider'] = Provider

function isCurrent(cell) {
  try {
    return Object.is(cell.value, reselect(cell, cell.store))
  } catch {
    // As in `follow`: its item may just have been deleted.
    return false
  }
}

export const createStoreHook =
  (context = StoreContext) =>
  () => {
    const provided = readContext(context)
    if (!provided?.store) throw new Error('No store is installed, and there is no <store-provider> above this.')
    return provided.store
  }

function selectFrom(store, selector, isEqual) {
  const [cell, instance] = [nextCell(), current]
  if (cell.store !== store) {
    if (cell.store) checksOf(cell.store).delete(cell.check)
    else instance.exits.push(() => checksOf(cell.store).delete(cell.check))
    cell.store = store
    checksOf(store).add((cell.check ??= () => isCurrent(cell) || instance.invalidate()))
  }
  cell.isEqual = isEqual
  return reselect(cell, store, selector)
}

const typed = (hook) => Object.assign(hook, { withTypes: () => hook })
export const createDispatchHook = (context) => () => createStoreHook(context)().dispatch
export const createSelectorHook = (context) => (selector, options) =>
  selectFrom(createStoreHook(context)(), selector, equalityOf(options))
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

/** Adds props from the store to a tag's definition, or to a component. */
export function connect(mapState, mapDispatch, merge, options = {}) {
  const { context, pure = true, areOwnPropsEqual = shallowEqual, areMergedPropsEqual = shallowEqual } = options

  function mapProps(own) {
    const store = own.store?.dispatch ? own.store : createStoreHook(context)()
    const select = (nextCell().select ??= selectorFor(mapState, mapDispatch, merge, pure ? shallowEqual : Object.is))
    return selectFrom(store, () => select(store, own), pure ? areMergedPropsEqual : Object.is)
  }
  return (target) => enhance(target, mapProps, pure ? areOwnPropsEqual : undefined)
}
