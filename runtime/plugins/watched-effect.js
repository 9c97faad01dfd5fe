// One effect, as React's `useEffect` has it: a function that runs again when the values that it watches have changed,
// after the clean-up that its last run returned. Plain tags, compat tags and hooks all keep their effects in this form.

/** @import { Tag } from './plugin-list.js' */

/**
 * @typedef {readonly unknown[] | null | undefined} Values A list of dependencies. With none, all counts as changed.
 * @typedef {() => unknown} Body It may return its clean-up.
 */

/**
 * As in React, two lists of different lengths are compared only as far as the shorter one goes.
 * @param {Values} old
 * @param {Values} values
 */
export function haveChanged(old, values) {
  if (old == null || values == null) return true
  for (let index = 0; index < old.length && index < values.length; index++) {
    if (!Object.is(old[index], values[index])) return true
  }
  return false
}

export class Effect {
  /**
   * What it watched at the last update.
   * @type {Values}
   */
  values = null

  /**
   * The body that is to run next, if one is due.
   * @type {Body | null}
   */
  due = null

  /**
   * The clean-up that the last run returned, until that has been called.
   * @type {Function | null}
   */
  undo = null

  /** Whether it runs before the page is painted. */
  isLayout = false

  /**
   * Makes `body` due, unless the values are as they were.
   * @param {Body} body
   * @param {Values} values
   */
  watch(body, values) {
    if (this.due || haveChanged(this.values, values)) this.due = body
    this.values = values
  }

  /** Returns the body that is due, which it then no longer is. */
  takeDue() {
    const { due } = this
    this.due = null
    return due
  }

  /** @param {Body} body */
  run(body) {
    this.cleanUp()
    const result = body()
    if (typeof result === 'function') this.undo = result
  }

  cleanUp() {
    const { undo } = this
    this.undo = null
    undo?.()
  }
}

/** The effect of a tag's `this.watch(getValues, body)`, which is called once, and not on each update as a hook is. */
export class Watcher extends Effect {
  /**
   * @param {() => Values} getValues
   * @param {Body} body
   */
  constructor(getValues, body) {
    super()
    this.getValues = getValues
    this.body = body
  }

  check() {
    this.watch(this.body, this.getValues())
  }
}

/**
 * The effects of each plain tag that has the plugin `effects`.
 * @type {WeakMap<Tag, Set<Effect>>}
 */
export const effectsOfTag = new WeakMap()
