// What a component worked out as it rendered. The tag's `derive(props, state)` runs before each draw, and the names that
// it returns become members, for the template and the methods.
import { runAfter, runBefore } from './plugin-list.js'

/** @import { Tag } from './plugin-list.js' */

/**
 * List this first.
 * @param {Tag} tag
 * @param {(derive: () => object | undefined) => object | undefined} run Calls `derive`, for a plugin that builds on this.
 */
export function derivedValues(tag, run = (derive) => derive()) {
  let hasViews = false

  function update() {
    const names = run(() => tag.derive?.(tag.inputs ?? tag.props, tag.state))
    // `view` says which of several returns the template shows. An early return of nothing leaves it out.
    Object.assign(tag, hasViews && { view: null }, names)
    hasViews ||= 'view' in Object(names)
  }
  runAfter(tag, 'onBeforeMount', update)
  runBefore(tag, 'onBeforeUpdate', update)
}
