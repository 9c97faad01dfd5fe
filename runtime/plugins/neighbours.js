// Lists and conditions hold their place in the page with empty text nodes, which code that walks it must not see.
const isContent = (node) => !(node instanceof Text && !node.data)

function nearest(node, step) {
  while (node && !isContent(node)) node = node[step]
  return node
}

/** The children and siblings of a node, without those markers. Anything that is no node comes back as it is. */
export const neighboursOf = (node) =>
  node instanceof Node
    ? {
        get childNodes() {
          const nodes = [...node.childNodes].filter(isContent)
          return Object.defineProperty(nodes, 'item', { value: (index) => nodes[index] ?? null })
        },
        firstChild: nearest(node.firstChild, 'nextSibling'),
        lastChild: nearest(node.lastChild, 'previousSibling'),
        nextSibling: nearest(node.nextSibling, 'nextSibling'),
        previousSibling: nearest(node.previousSibling, 'previousSibling'),
      }
    : node
