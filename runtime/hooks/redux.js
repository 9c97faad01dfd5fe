// The Redux hooks, and the provider of a store. A change updates only the components whose selection changed.
import * as riot from 'riot'
import { wrap } from '../plugins/queue.js'
import { equalityOf, reselect } from '../plugins/selectors.js'
import { checksOf, redux } from '../plugins/store.js'
import { childContext, createContext, providedAt, readContext } from './context.js'
import { element, scripted } from './elements.js'
import { current, nextCell } from './instance.js'
import { ownerOf } from './riot-instance.js'

export const StoreContext = createContext({
  get store() {
    return redux.store
  },
})

// Up to version 5, react-redux had its store in the legacy context.
childContext.base = ({ store } = readContext(StoreContext)) => store && { store }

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

export function selectFrom(store, selector, isEqual) {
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
