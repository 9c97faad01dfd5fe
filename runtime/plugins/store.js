// Joins tags to a Redux store: `riot.install(redux(store))`.
import { batch, queue, wrap } from './queue.js'

const checks = new WeakMap()

/** `redux.store` is there for compat. */
export const redux = (store) => ((redux.store = store), (tag) => ((tag.store ??= store), tag))

/** The functions to call when a store changes. They share one subscription, so that one change is one batch. */
export function checksOf(store) {
  let all = checks.get(store)
  if (!all) store.subscribe(() => batch(() => all.forEach((check) => check())))
  checks.set(store, (all ??= new Set()))
  return all
}

/** Updates a tag when the store has changed and `isCurrent()` no longer holds. */
export function follow(tag, isCurrent) {
  function check() {
    try {
      if (isCurrent()) return
    } catch {
      // Its item may just have been deleted. If so, the parent removes the tag before it selects again.
    }
    queue.due.add(tag)
  }
  wrap(tag, 'onBeforeMount', (next, ...given) => (checksOf(tag.store).add(check), next(...given)))
  wrap(tag, 'onUnmounted', (next, ...given) => (checksOf(tag.store).delete(check), next(...given)))
}
