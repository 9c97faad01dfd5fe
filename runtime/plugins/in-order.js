// When a tag skips an update, the tags inside it that are due take their turn there and then. So their callbacks and
// effects still come before those of the tags above. List this last.
import { inPageOrder, queue, wrap } from './queue.js'

function holds({ root, markers }, other) {
  const node = other.markers?.[0] ?? other.root
  if (!markers) return root.contains(node)
  const [afterStart, afterEnd] = markers.map(
    (marker) => marker.compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING,
  )
  return afterStart && !afterEnd
}

export function inOrder(tag) {
  wrap(tag, 'shouldUpdate', (next, ...given) => {
    if (next(...given) !== false) return true
    const { due, updating } = queue
    const inside = updating ? [...due].filter((other) => other !== tag && other.plugins && holds(tag, other)) : []
    for (const other of inside.sort(inPageOrder)) if (due.has(other)) (queue.updating = other).update()
    queue.updating = updating
    return false
  })
}
