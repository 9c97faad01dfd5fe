// In React, the effects and callbacks of a child come before those of the components above it. To keep that order when
// a tag skips an update, this plugin has the tags inside it that are due take their turn there and then.
import { precedes, startOf } from './page-order.js'
import { updateInOrder, wrap } from './plugin-list.js'
import { queue } from './queue.js'

/** @import { Tag } from './plugin-list.js' */

/** @type {(item: object) => item is Tag} */
const hasPlugins = (item) => 'plugins' in item

/**
 * @param {Tag} inner
 * @param {Tag} outer
 */
function isInside(inner, outer) {
  if (inner === outer) return false
  const node = startOf(inner)
  if (!outer.markers) return outer.root.contains(node)
  const [start, end] = outer.markers
  return precedes(start, node) && !precedes(end, node)
}

/** @param {Tag} tag */
function updateInside(tag) {
  const { updating } = queue
  updateInOrder([...queue.due].filter(hasPlugins).filter((other) => isInside(other, tag)))
  queue.updating = updating
}

/**
 * List this last.
 * @param {Tag} tag
 */
export function inOrder(tag) {
  wrap(tag, 'shouldUpdate', (shouldUpdate, ...given) => {
    const isWanted = shouldUpdate(...given) !== false
    if (!isWanted && queue.updating) (tag.updateInside ?? updateInside)(tag)
    return isWanted
  })
}
