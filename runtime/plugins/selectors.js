// `useSelector` and `useDispatch` for a plain tag: `this.select(selector)`, while it updates, and
// `this.dispatch(action)`.
import { runBefore } from './plugin-list.js'
import { follow, storeOf } from './store.js'

/** @import { Tag } from './plugin-list.js' */
/** @import { Store } from './store.js' */

/** @typedef {(state: unknown) => unknown} Selector */

/**
 * @template [T=unknown]
 * @typedef {(old: T, value: T) => boolean} Equality
 */

/**
 * The second argument of `useSelector`.
 * @template [T=unknown]
 * @typedef {Equality<T> | { equalityFn?: Equality<T> }} SelectOptions
 */

/** What one call of `this.select` or `useSelector` has picked from the store. */
export class Selection {
  /** @type {unknown} */
  value

  /**
   * The value that the last update got.
   * @type {unknown}
   */
  shown

  /**
   * How the value was last picked, and from which state.
   * @type {{ store: Store, state: unknown, selector: Selector } | undefined}
   */
  last

  /** @type {Equality} */
  isEqual = Object.is

  /**
   * Runs the selector unless neither it nor the state has changed. An equal result leaves the old one in place.
   * @param {Store} store
   * @param {Selector} selector
   * @param {SelectOptions} [options]
   */
  select(store, selector, options) {
    this.isEqual = typeof options === 'function' ? options : (options?.equalityFn ?? Object.is)
    this.shown = this.pick(store, selector)
    return this.shown
  }

  /**
   * @param {Store} store
   * @param {Selector} selector
   */
  pick(store, selector) {
    const { last, isEqual } = this
    const state = store.getState()
    const isKnown = last && last.store === store && last.state === state && last.selector === selector
    if (isKnown) return this.value
    const value = selector(state)
    if (!last || !isEqual(this.value, value)) this.value = value
    this.last = { store, state, selector }
    return this.value
  }

  /** Selects again, and tells whether the value is the one that shows. */
  isCurrent() {
    const { last } = this
    return last !== undefined && Object.is(this.shown, this.pick(last.store, last.selector))
  }
}

/** @param {Tag} tag */
export function withStore(tag) {
  /**
   * As with hooks, a call finds its record by its place among the calls of one update.
   * @type {Selection[]}
   */
  const selections = []
  let cursor = 0

  tag.dispatch = (action) => storeOf(tag).dispatch(action)
  tag.select = (selector, options) => {
    selections[cursor] ??= new Selection()
    const selection = selections[cursor]
    cursor++
    return selection.select(storeOf(tag), selector, options)
  }
  runBefore(tag, 'onBeforeUpdate', () => {
    cursor = 0
  })
  follow(tag, () => selections.every((selection) => selection.isCurrent()))
}
