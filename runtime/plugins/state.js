// Batched state. `this.update` draws at once; `this.set` waits, and the tag is drawn once for all its calls.
import { batch, queue, wrap } from './queue.js'

export const resolve = (change, ...values) => (typeof change === 'function' ? change(...values) : change)

/** The change that sets `values`, if any differs. A function among them gets the old value and returns the new. */
export function changeFor(values, state) {
  const entries = Object.entries(values).map(([name, value]) => [name, resolve(value, state[name])])
  return entries.some(([name, value]) => !Object.is(value, state[name])) && Object.fromEntries(entries)
}

export function batchedState(tag) {
  const changes = (tag.changes = [])
  let isGone
  /** The state with the waiting changes in it. */
  tag.nextState = (props) =>
    changes.splice(0).reduce((state, change) => ({ ...state, ...resolve(change, state, props) }), tag.state)
  tag.enqueue = (change) => isGone || batch(() => (changes.push(change), queue.due.add(tag)))
  tag.set = (values) => {
    const change = changes.length ? (state) => changeFor(values, state) : changeFor(values, tag.state)
    if (change) tag.enqueue(change)
  }
  wrap(tag, 'onBeforeUpdate', (next, props, state) =>
    next(props, Object.assign(state, tag.nextState(tag.inputs ?? props))),
  )
  wrap(tag, 'onUnmounted', (next, ...given) => ((isGone = true), next(...given)))
}
