// The work of hostless-list.riot. Riot's `each` orders a list by moving the hosts of its items, and those of hostless
// tags are not in the page. So they are put there for the update, and afterwards the content follows them.
import { HOSTLESS_TAG } from './hostless.js'
import { nodesOf } from './node-ranges.js'
import { precedes } from './page-order.js'

/** @import { Tag } from './plugin-list.js' */

/** @typedef {Required<Pick<Tag, 'root' | 'markers'>>} HostlessTag One that has mounted. */

/**
 * The hostless tags that stand directly in a list, in the order of their content.
 * @param {HostlessTag} list
 */
function itemsOf({ markers: [start, end] }) {
  const items = []
  let node = start.nextSibling
  while (node && node !== end) {
    /** @type {HostlessTag | undefined} */
    const item = Reflect.get(node, HOSTLESS_TAG)
    if (item) items.push(item)
    const lastNode = item ? item.markers[1] : node
    node = lastNode.nextSibling
  }
  return items
}

/**
 * Puts the host of each item before its content.
 * @param {HostlessTag} list
 */
export function insertHosts(list) {
  for (const { markers, root } of itemsOf(list)) markers[0].before(root)
}

/**
 * Where Riot wants an item. One that has just mounted has given up its host already, and stands in the right place.
 * @param {HostlessTag} item
 */
const placeOf = ({ markers, root }) => (root.parentNode ? root : markers[0])

/**
 * Brings the content of the items into the order of their hosts, and takes those out again.
 * @param {HostlessTag} list
 */
export function followHosts(list) {
  const items = itemsOf(list).sort((first, second) => (precedes(placeOf(first), placeOf(second)) ? -1 : 1))
  /** @type {Text | undefined} */
  let previousEnd
  for (const { root, markers } of items) {
    const [start, end] = markers
    root.remove()
    if (previousEnd && precedes(start, previousEnd)) previousEnd.after(...nodesOf({ start, end }))
    previousEnd = end
  }
}
