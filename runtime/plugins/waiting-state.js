// Looks ahead at what the waiting changes of a state lead to.
import { shallowEqual } from './equality.js'

/** @import { ChangeQueue } from './change-queue.js' */
/** @import { Props } from './plugin-list.js' */

/**
 * Whether the changes lead to another state. Each is worked out only once: one change to their result takes their place.
 * @template T
 * @param {ChangeQueue<T>} changes
 * @param {T} state
 * @param {(state: T, next: T) => boolean} isSame
 * @param {Props} [props]
 */
export function changesState(changes, state, isSame = shallowEqual, props) {
  const next = changes.applyTo(state, props)
  if (isSame(state, next)) return false
  changes.add(() => next)
  return true
}
