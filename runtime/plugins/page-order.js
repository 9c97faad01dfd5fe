// Compares places in the page. An element comes before what is inside it, so this order also has parents first.

/** @import { Tag } from './plugin-list.js' */

/** @type {(first: Node, second: Node) => boolean} */
export const precedes = (first, second) =>
  // eslint-disable-next-line no-bitwise -- The DOM answers with a set of bits.
  Boolean(first.compareDocumentPosition(second) & Node.DOCUMENT_POSITION_FOLLOWING)

/**
 * Where a tag begins: at its host, or at its first marker if it has no host in the page.
 * @param {Tag} tag
 */
export const startOf = (tag) => tag.markers?.[0] ?? tag.root

/** @type {(first: Tag, second: Tag) => number} */
export const inPageOrder = (first, second) => (precedes(startOf(first), startOf(second)) ? -1 : 1)
