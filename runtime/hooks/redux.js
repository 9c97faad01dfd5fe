// react-redux's hooks and its `Provider`. A change of the store updates only the components whose selection it changes.
import { forEveryTag, runBefore } from '../plugins/plugin-list.js'
import { Selection } from '../plugins/selectors.js'
import { installed, subscribe } from '../plugins/store.js'
import { reactVersion } from '../settings.js'
import { createContext, legacyDefaults, providedAt, readContext } from './context.js'
import { componentsByTag, element } from './elements.js'
import { currentInstance, nextCell } from './instance.js'
import { ownerOf } from './owners.js'

/** @import { SelectOptions, Selector } from '../plugins/selectors.js' */
/** @import { Store } from '../plugins/store.js' */
/** @import { Context } from './context.js' */

/**
 * @typedef {{ store?: Store } | null | undefined} StoreValue
 * @typedef {Context<StoreValue>} StoreSource
 */

/**
 * With no provider, the store is the one that `riot.install(redux(store))` has given the tags.
 * @type {StoreSource}
 */
export const StoreContext = createContext(/** @type {StoreValue} */ (installed))

// Up to version 5, react-redux had its store in the legacy context.
legacyDefaults.push(() => {
  const store = readContext(StoreContext)?.store
  return store && { store }
})

// A plain tag takes the store of the nearest provider, too.
forEveryTag((tag) => {
  if (!tag.plugins) return
  runBefore(tag, 'onBeforeMount', () => {
    const value = /** @type {StoreValue} */ (providedAt(ownerOf(tag.root), StoreContext)?.value)
    tag.store = value?.store ?? tag.store
  })
})

/** @param {{ store: Store, context?: StoreSource, children?: unknown }} props */
export function Provider({ store, context = StoreContext, children }) {
  // A new object would update every consumer.
  const cell = nextCell(() => ({ value: { store } }))
  if (cell.value.store !== store) cell.value = { store }
  return element(context, { value: cell.value, children })
}
componentsByTag['store-provider'] = Provider

/** The record of one `useSelector`: a selection that updates its component. */
class SelectorCell extends Selection {
  instance = currentInstance()

  /** @type {{ store: Store, end: () => void } | undefined} */
  subscription

  constructor() {
    super()
    this.instance.exits.push(() => this.subscription?.end())
  }

  /** @param {Store} store */
  follow(store) {
    if (this.subscription?.store === store) return
    this.subscription?.end()
    const isCurrent = () => this.isCurrent()
    // Before React 18, a value that changed and changed back was drawn again.
    const onStale = () => this.instance.invalidate(reactVersion >= 18)
    this.subscription = { store, end: subscribe(store, isCurrent, onStale) }
  }
}

/**
 * `useSelector` for a given store.
 * @template State, T
 * @param {Store} store
 * @param {(state: State) => T} selector
 * @param {SelectOptions<T>} [options]
 */
export function selectFrom(store, selector, options) {
  const cell = nextCell(() => new SelectorCell())
  cell.follow(store)
  const { shown } = cell
  const value = cell.select(store, /** @type {Selector} */ (selector), /** @type {SelectOptions} */ (options))
  cell.instance.hasNews ||= !Object.is(value, shown)
  return /** @type {T} */ (value)
}

/** @param {StoreSource} [context] */
export function createStoreHook(context = StoreContext) {
  return () => {
    const store = readContext(context)?.store
    if (!store) throw new Error('No store is installed, and there is no <store-provider> above this.')
    return store
  }
}

/** @param {StoreSource} [context] */
export function createDispatchHook(context) {
  const useOwnStore = createStoreHook(context)
  return () => useOwnStore().dispatch
}

/**
 * @param {StoreSource} [context]
 * @returns {<State, T>(selector: (state: State) => T, options?: SelectOptions<T>) => T}
 */
export function createSelectorHook(context) {
  const useOwnStore = createStoreHook(context)
  return (selector, options) => selectFrom(useOwnStore(), selector, options)
}

/**
 * Adds `withTypes()`, which in react-redux only tells TypeScript the app's types.
 * @template {object} Hook
 * @param {Hook} hook
 */
const typed = (hook) => Object.assign(hook, { withTypes: () => hook })

// The comments let a build leave out a hook that the app does not use.
export const useStore = /* @__PURE__ */ typed(/* @__PURE__ */ createStoreHook())
export const useDispatch = /* @__PURE__ */ typed(/* @__PURE__ */ createDispatchHook())
export const useSelector = /* @__PURE__ */ typed(/* @__PURE__ */ createSelectorHook())
