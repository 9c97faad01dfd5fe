// In React, a component's own update leaves the children that it was given alone. Riot updates a slot with the tag that
// shows it. So such a tag wraps its slot in a held-slot, with `until={ parentUpdate }`.
import { runBefore } from './plugin-list.js'
import { queue } from './queue.js'

/** @import { Tag } from './plugin-list.js' */

/**
 * Gives a tag `parentUpdate`, which changes with each update but its own.
 * @param {Tag} tag
 */
export function heldSlots(tag) {
  runBefore(tag, 'onBeforeUpdate', () => {
    const isOwnUpdate = queue.updating === tag
    if (!isOwnUpdate) tag.parentUpdate = {}
  })
}
