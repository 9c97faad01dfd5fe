// What the script of a compat tag may have, and the members that it is given, such as `this.setState`.
import { changeFor } from '../plugins/change-queue.js'
import { changeRules } from '../plugins/change-rules.js'
import { batch, flush } from '../plugins/queue.js'
import { Watcher } from '../plugins/watched-effect.js'
import { ifZero } from '../plugins/zero.js'
import { show } from './text-holes.js'

/** @import { Change } from '../plugins/change-queue.js' */
/** @import { Props, State, Tag } from '../plugins/plugin-list.js' */
/** @import { SameProps } from '../plugins/props.js' */
/** @import { Body, Values } from '../plugins/watched-effect.js' */
/** @import { TagInstance } from './lifecycle.js' */

/** The key under which a tag has its instance. A template's scope inherits it, so the members work there too. */
export const INSTANCE = Symbol()

/** @typedef {Tag & CompatMembers & { [INSTANCE]: TagInstance }} CompatTag */

/**
 * What a compat tag has besides the members of a plain one.
 * @typedef {object} CompatMembers
 * @property {string} name
 * @property {boolean} [exposed] Whether a `ref` on the tag gets the tag, as with a class.
 * @property {SameProps} [sameProps] Tells when new props need no update.
 * @property {object} [derived] What `derive` last gave.
 * @property {() => object} [getChildContext]
 * @property {(oldProps: Props, oldState: State) => unknown} [takeSnapshot] Stands for `getSnapshotBeforeUpdate`.
 * @property {(error: unknown) => State | null} [stateFromError] Stands for `getDerivedStateFromError`.
 * @property {(error: unknown, info: object) => void} [onCaught] Stands for `componentDidCatch`.
 * @property {(change: Change, done?: () => void) => void} setState
 */

/**
 * For a tag whose root is marked `compat`. It has all those members once it is mounted.
 * @param {Tag} tag
 */
export const asCompatTag = (tag) => /** @type {CompatTag} */ (tag)

/**
 * Sets a member, even one that Riot has made read-only.
 * @param {object} tag
 * @param {string} name
 * @param {unknown} value
 */
export function define(tag, name, value) {
  Object.defineProperty(tag, name, { value, writable: true, configurable: true })
}

const members = {
  show,

  /** For a tag that has a `show` of its own. */
  $show: show,

  ifZero,

  /**
   * Merges a change into the state at the next update. `done` runs once that is shown.
   * @this {CompatTag}
   * @param {Change} change
   * @param {() => void} [done]
   */
  setState(change, done) {
    const instance = this[INSTANCE]
    changeRules.inTurn(() => instance.enqueue(change, done))
  },

  /**
   * Sets values of the state, unless they are so already. A function gets the old value and returns the new.
   * @this {CompatTag}
   * @param {State} values
   */
  set(values) {
    const instance = this[INSTANCE]
    instance.comparesState = true
    changeRules.inTurn(() => {
      const change = changeFor(values, instance.tag.state, instance.changes)
      if (change) instance.enqueue(change)
    })
  },

  /**
   * @this {CompatTag}
   * @param {() => void} [done]
   */
  forceUpdate(done) {
    this[INSTANCE].isForced = true
    this.setState(null, done)
  },

  /**
   * Runs `body` after mounting, and after each update that changes `getValues()`. It may return its clean-up.
   * @this {CompatTag}
   * @param {() => Values} getValues
   * @param {Body} body
   */
  watch(getValues, body) {
    this[INSTANCE].watchers.push(new Watcher(getValues, body))
  },
}

/**
 * Readies a tag that Riot has made for compat to run.
 * @param {CompatTag} tag
 * @param {TagInstance} instance
 * @param {Props | undefined} definition Further members, for a component that is made inside a function.
 */
export function addMembers(tag, instance, definition) {
  for (const name in definition) {
    const member = definition[name]
    define(tag, name, typeof member === 'function' ? member.bind(tag) : member)
  }
  for (const [name, member] of Object.entries(members)) {
    // These take the place of the helpers that all tags are given, but not of a member of the script.
    const isOwn = Reflect.get(Object.getPrototypeOf(tag), name) != null || definition?.[name] != null
    if (!isOwn) Reflect.set(tag, name, member)
  }
  // Riot reads every member of a script before it has props, so getters come wrapped.
  if (tag.accessors) Object.defineProperties(tag, Object.getOwnPropertyDescriptors(tag.accessors))
  tag[INSTANCE] = instance
  tag.state = { ...tag.state }

  // Riot's `update` draws at once. So does this, unless it is called inside a batch.
  define(tag, 'update', (/** @type {State | undefined} */ state) => {
    batch(() => instance.enqueue(state ?? {}), flush)
    return tag
  })
}
