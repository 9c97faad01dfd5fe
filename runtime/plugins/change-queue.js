// State as React has it: a change waits, and the component's next update applies all that wait, in order.
// Plain tags, compat tags and `useState` all keep their changes in this queue.

/** @import { Props, State } from './plugin-list.js' */

/**
 * What `setState` takes: values to merge into the state, or a function that gives them. Nothing means no change.
 * @typedef {State | null | undefined} NewValues
 * @typedef {NewValues | ((state: State, props: Props) => NewValues)} Change
 */

/** @template T The type of the state. */
export class ChangeQueue {
  /** @type {{ step: (state: T, props: Props) => T, done?: () => void }[]} */
  waiting = []

  /**
   * The `done` callbacks of the changes that have been applied. Their owner takes them out, once those show.
   * @type {(() => void)[]}
   */
  callbacks = []

  /**
   * @param {(state: T, props: Props) => T} step Gives the next state.
   * @param {() => void} [done]
   */
  add(step, done) {
    this.waiting.push({ step, done })
  }

  /**
   * Empties the queue, and returns the state that its changes lead to.
   * @param {T} state
   * @param {Props} props
   */
  applyTo(state, props = {}) {
    let next = state
    for (const { step, done } of this.waiting.splice(0)) {
      next = step(next, props)
      if (done) this.callbacks.push(done)
    }
    return next
  }
}

/**
 * The step that merges a change into the state.
 * @param {Change} change
 * @returns {(state: State, props: Props) => State}
 */
export const merging = (change) => (state, props) => {
  const values = typeof change === 'function' ? change(state, props) : change
  return values ? { ...state, ...values } : state
}

/**
 * What a setter makes of the old value. As with `useState`, a function gets that and returns the new one.
 * @param {unknown} old
 * @param {unknown} given
 * @returns {unknown}
 */
export const nextValue = (old, given) => (typeof given === 'function' ? given(old) : given)

/**
 * The change for `this.set(values)`, or null if it can be seen already that no value differs.
 * @param {State} values
 * @param {State} state
 * @param {ChangeQueue<State>} changes
 * @returns {Change}
 */
export function changeFor(values, state, changes) {
  /** @param {State} old */
  function change(old) {
    const next = { ...values }
    for (const name in next) next[name] = nextValue(old[name], next[name])
    return Object.keys(next).every((name) => Object.is(next[name], old[name])) ? null : next
  }
  // Behind other changes, the state that this one will meet is not known yet.
  if (changes.waiting.length) return change
  try {
    return change(state)
  } catch {
    // The update throws it again, where a boundary can catch it.
    return change
  }
}
