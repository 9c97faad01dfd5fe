// Gives a tag `this.dispatch(action)`, and `this.select(selector)` for use while it updates.
import { wrap } from './queue.js'
import { follow } from './store.js'

/** Runs a selector unless neither it nor the state has changed. An equal result leaves the old one in place. */
export function reselect(cell, store, selector = cell.selector) {
  const state = store.getState()
  if (state === cell.state && selector === cell.selector) return cell.value
  const value = selector(state)
  if (!cell.selector || !cell.isEqual(cell.value, value)) cell.value = value
  cell.state = state
  cell.selector = selector
  return cell.value
}

export const equalityOf = (options) => (typeof options === 'function' ? options : (options?.equalityFn ?? Object.is))

export function withStore(tag) {
  const cells = []
  let cursor = 0
  tag.dispatch = (action) => tag.store.dispatch(action)
  tag.select = (selector, options) => {
    const cell = (cells[cursor++] ??= {})
    cell.isEqual = equalityOf(options)
    return reselect(cell, tag.store, selector)
  }
  wrap(tag, 'onBeforeUpdate', (next, ...given) => ((cursor = 0), next(...given)))
  follow(tag, () => cells.every((cell) => Object.is(cell.value, reselect(cell, tag.store))))
}
