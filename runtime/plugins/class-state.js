// Batched state as a React class has it: `this.setState(change, done)` and `this.forceUpdate(done)`.
import { merging } from './change-queue.js'
import { runAfter, wrap } from './plugin-list.js'
import { later } from './queue.js'
import { batchedState } from './state.js'

/** @import { Tag } from './plugin-list.js' */

/** @param {Tag} tag */
export function classState(tag) {
  const { changes, enqueue } = batchedState(tag)
  let isStarted = false

  tag.setState = (change, done) => {
    const callback = done ? done.bind(tag) : undefined
    if (isStarted && !tag.isReceiving) return enqueue(change, callback)
    // The update that will show this change has begun, so no other is needed.
    changes.add(merging(change), callback)
    if (!isStarted) tag.state = changes.applyTo(tag.state, tag.inputs ?? tag.props)
  }
  tag.forceUpdate = (done) => tag.setState?.({}, done)

  function queueCallbacks() {
    for (const done of changes.callbacks.splice(0)) later(done)
  }
  runAfter(tag, 'onBeforeMount', () => {
    isStarted = true
  })
  runAfter(tag, 'onMounted', queueCallbacks)
  runAfter(tag, 'onUpdated', queueCallbacks)
  wrap(tag, 'shouldUpdate', (shouldUpdate, ...given) => {
    const isWanted = shouldUpdate(...given) !== false
    if (!isWanted) queueCallbacks()
    return isWanted
  })
}
