// For a tag that has no one root element: its content takes the place of its host, between two empty text nodes.
// Riot's `each` moves hosts, so such a tag cannot stand straight under one.
import { wrap } from './queue.js'

export function hostless(tag) {
  const [start, end] = [new Text(), new Text()]
  start[Symbol.for('riot-migrate.component')] = tag
  wrap(tag, 'onMounted', (next, ...given) => {
    tag.root.replaceWith(start, ...tag.root.childNodes, end)
    tag.markers = [start, end]
    next(...given)
  })
  wrap(tag, 'onBeforeUnmount', (next, ...given) => (next(...given), start.before(tag.root)))
  wrap(tag, 'onUnmounted', (next, ...given) => {
    const range = new Range()
    if (start.parentNode) (range.setStartBefore(start), range.setEndAfter(end), range.deleteContents())
    // In a slot, Riot does not know of the host. Elsewhere it has removed it by now, or mounted another tag on it.
    queueMicrotask(() => tag.root.firstChild || tag.root.remove())
    next(...given)
  })
}
