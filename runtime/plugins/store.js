// Joins tags to a Redux store, as react-redux's `<Provider>` did: `riot.install(redux(store))`.
// Plain tags, compat tags and hooks all hear of its changes through `subscribe`.
import { runBefore } from './plugin-list.js'
import { queue, requestFlush, withoutFlush } from './queue.js'

/** @import { Tag } from './plugin-list.js' */

/**
 * @typedef {{
 *   getState(): unknown,
 *   dispatch(action: unknown): unknown,
 *   subscribe(listener: () => void): unknown,
 * }} Store
 */

/**
 * The store that was last given to `redux`, for components that are no plain tags.
 * @type {{ store: Store | undefined }}
 */
export const installed = { store: undefined }

/**
 * Makes the Riot plugin that gives every tag `this.store`.
 * @param {Store} store
 */
export function redux(store) {
  installed.store = store
  return (/** @type {Tag} */ tag) => {
    tag.store ??= store
    return tag
  }
}

/** @param {Tag} tag */
export function storeOf(tag) {
  if (!tag.store) throw new Error('There is no store: call riot.install(redux(store)) first.')
  return tag.store
}

/** @type {WeakMap<Store, Set<() => void>>} */
const listenersByStore = new WeakMap()

/**
 * The listeners of a store share one subscription, so that one change is one batch.
 * @param {Store} store
 */
function listenersOf(store) {
  const known = listenersByStore.get(store)
  if (known) return known
  /** @type {Set<() => void>} */
  const listeners = new Set()
  store.subscribe(() => {
    withoutFlush(() => listeners.forEach((listener) => listener()))
    // From React 18 on, a change of the store is urgent wherever it is made: code that awaits a thunk finds it drawn.
    if (queue.due.size && (!queue.holds || queue.isInEffects)) requestFlush(true)
  })
  listenersByStore.set(store, listeners)
  return listeners
}

/**
 * Calls `onStale` whenever the store has changed and `isCurrent()` no longer holds. Returns the function that ends
 * this.
 * @param {Store} store
 * @param {() => boolean} isCurrent
 * @param {() => void} onStale
 * @returns {() => void}
 */
export function subscribe(store, isCurrent, onStale) {
  function listener() {
    try {
      if (isCurrent()) return
    } catch {
      // The selector's item may just have been deleted. If so, the parent removes the component before it selects
      // again.
    }
    onStale()
  }
  const listeners = listenersOf(store)
  listeners.add(listener)
  return () => listeners.delete(listener)
}

/**
 * Updates a plain tag whenever its store has changed and `isCurrent()` no longer holds.
 * @param {Tag} tag
 * @param {() => boolean} isCurrent
 */
export function follow(tag, isCurrent) {
  let unsubscribe = () => {}
  tag.currentChecks = [...(tag.currentChecks ?? []), isCurrent]
  runBefore(tag, 'onBeforeMount', () => {
    unsubscribe = subscribe(storeOf(tag), isCurrent, () => queue.due.add(tag))
  })
  runBefore(tag, 'onUnmounted', () => unsubscribe())
}
