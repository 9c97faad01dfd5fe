// Batched state as a React class has it: `this.setState(change, done)` and `this.forceUpdate(done)`.
import { merging } from './change-queue.js'
import { startOf } from './page-order.js'
import { runAfter, wrap } from './plugin-list.js'
import { later, queue } from './queue.js'
import { batchedState } from './state.js'
import { changesState } from './waiting-state.js'

/** @import { Props, State, Tag } from './plugin-list.js' */

/** The change that stands for `forceUpdate`. */
const FORCED = /** @type {State} */ ({})

/** @param {Tag} tag */
export function classState(tag) {
  const { changes, enqueue } = batchedState(tag)
  let isStarted = false

  tag.setState = (change, done) => {
    tag.isStateSet ||= change !== FORCED
    const callback = done ? done.bind(tag) : undefined
    if (isStarted && !tag.isReceiving) return enqueue(change, callback)
    // The update that will show this change has begun, so no other is needed.
    changes.add(merging(change), callback)
    if (!isStarted) tag.state = changes.applyTo(tag.state, tag.inputs ?? tag.props)
  }
  tag.forceUpdate = (done) => tag.setState?.(FORCED, done)

  function queueCallbacks() {
    for (const done of changes.callbacks.splice(0)) later(done, startOf(tag))
  }
  runAfter(tag, 'onBeforeMount', () => {
    isStarted = true
  })
  runAfter(tag, 'onMounted', queueCallbacks)
  runAfter(tag, 'onUpdated', queueCallbacks)
  const isCurrent = () => (tag.currentChecks ?? []).every((check) => check())
  /** @param {Props} props */
  function changesNothing(props) {
    const isOwn = queue.updating === tag && props === (tag.inputs ?? props) && isCurrent()
    return isOwn && changes.waiting.length > 0 && !changesState(changes, tag.state, Object.is, props)
  }
  wrap(tag, 'shouldUpdate', (shouldUpdate, props, old) => {
    const isWanted = !changesNothing(props) && shouldUpdate(props, old) !== false
    if (!isWanted) queueCallbacks()
    tag.isStateSet &&= isWanted
    return isWanted
  })
}
