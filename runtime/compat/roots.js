// For code that keeps a root, renders into it more than once, or reaches for a component's node.
import { INSTANCE } from './lifecycle.js'
import { place, unmount } from './mount.js'
import { nodesOf } from './outlet.js'

export function render(content, container, done) {
  place(content, container).then(done)
}

export const createRoot = (container) => ({
  render: (content) => render(content, container),
  unmount: () => void unmount(container),
})

export function hydrateRoot(container, content) {
  render(content, container)
  return createRoot(container)
}

/** The first element that a component shows. */
export function findDOMNode(target) {
  const [start, end] = target?.markers ?? []
  const range = target?.[INSTANCE] ?? (start && { start, end })
  if (range) return nodesOf(range).find((node) => node instanceof Element) ?? null
  return target instanceof Node ? target : (target?.root ?? target)
}
