// Batched state. Riot's `this.update` draws at once; `this.set` waits, and the tag is drawn once for all its calls.
import { changeFor, ChangeQueue, merging } from './change-queue.js'
import { runBefore } from './plugin-list.js'
import { batch, queue } from './queue.js'

/** @import { Change } from './change-queue.js' */
/** @import { State, Tag } from './plugin-list.js' */

/**
 * Gives a tag `this.set(values)`. What it returns is for plugins that build on it.
 * @param {Tag} tag
 */
export function batchedState(tag) {
  /** @type {ChangeQueue<State>} */
  const changes = new ChangeQueue()
  let isGone = false

  /**
   * Queues a change, and asks for the update that will show it.
   * @param {Change} change
   * @param {() => void} [done]
   */
  function enqueue(change, done) {
    if (isGone) return
    changes.add(merging(change), done)
    batch(() => queue.due.add(tag))
  }

  tag.changes = changes
  tag.set = (values) => {
    const change = changeFor(values, tag.state, changes)
    if (change) enqueue(change)
  }
  runBefore(tag, 'onBeforeUpdate', (props, state) => {
    Object.assign(state, changes.applyTo(tag.state, tag.inputs ?? props))
  })
  runBefore(tag, 'onUnmounted', () => {
    isGone = true
  })
  return { changes, enqueue }
}
