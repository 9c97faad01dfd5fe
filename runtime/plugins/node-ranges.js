// A component may show several nodes with no element round them. Such a run is known by its first and last node.

/**
 * @typedef {object} NodeRange
 * @property {ChildNode} start
 * @property {ChildNode} end A later sibling of `start`, or the same node.
 */

/**
 * The nodes of a range, with both its ends.
 * @param {NodeRange} range
 */
export function nodesOf({ start, end }) {
  const nodes = [start]
  let node = start
  while (node !== end && node.nextSibling) {
    node = node.nextSibling
    nodes.push(node)
  }
  return nodes
}

/**
 * Starts an empty range before `node`. Its ends are markers: text nodes with no text.
 * @param {ChildNode} node
 * @returns {NodeRange}
 */
export function markersBefore(node) {
  const range = { start: new Text(), end: new Text() }
  node.before(range.start, range.end)
  return range
}
