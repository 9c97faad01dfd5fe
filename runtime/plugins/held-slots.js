// `<held-slot until={ parentUpdate }>` keeps its content as it is through the own updates of the tag that shows it.
import { queue, wrap } from './queue.js'

/** Gives a tag `parentUpdate`, which changes with each update but its own. */
export const heldSlots = (tag) =>
  wrap(tag, 'onBeforeUpdate', (next, ...given) => {
    if (queue.updating !== tag) tag.parentUpdate = {}
    next(...given)
  })
