// Lists and conditions hold their place in the page with markers: text nodes with no text. React had none, so code that
// walks the page must not see them.

/** @param {Node} node */
const isMarker = (node) => node instanceof Text && !node.data

/**
 * The first node from `start` on that is no marker.
 * @param {ChildNode | null} start
 * @param {'nextSibling' | 'previousSibling'} direction
 */
function skipMarkers(start, direction) {
  let node = start
  while (node && isMarker(node)) node = node[direction]
  return node
}

/**
 * The children and siblings of a node, without markers. Anything that is no node comes back as it is.
 * @param {unknown} node
 */
export function neighboursOf(node) {
  if (!(node instanceof Node)) return node
  return {
    get childNodes() {
      const nodes = [...node.childNodes].filter((child) => !isMarker(child))
      /** @param {number} index */
      const item = (index) => nodes[index] ?? null
      return Object.defineProperty(nodes, 'item', { value: item })
    },
    firstChild: skipMarkers(node.firstChild, 'nextSibling'),
    lastChild: skipMarkers(node.lastChild, 'previousSibling'),
    nextSibling: skipMarkers(node.nextSibling, 'nextSibling'),
    previousSibling: skipMarkers(node.previousSibling, 'previousSibling'),
  }
}
