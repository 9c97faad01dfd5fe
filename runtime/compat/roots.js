// The functions of react-dom, for code that keeps a root, renders into it more than once, or reaches for a component's
// node.
import { isObject } from '../plugins/equality.js'
import { nodesOf } from '../plugins/node-ranges.js'
import { place, unmount } from './mount.js'
import { INSTANCE } from './tag-members.js'

/** @import { NodeRange } from '../plugins/node-ranges.js' */
/** @import { CompatTag } from './tag-members.js' */

/**
 * Shows `content` in `container` once the page's tags have loaded, and then calls `done`.
 * @param {unknown} content
 * @param {Element} container
 * @param {() => void} [done]
 */
export function render(content, container, done) {
  place(content, container).then(done)
}

/** @param {Element} container */
export function createRoot(container) {
  return {
    /** @param {unknown} content */
    render(content) {
      render(content, container)
    },
    unmount() {
      unmount(container)
    },
  }
}

/**
 * The page is drawn anew, and what the server sent is dropped.
 * @param {Element} container
 * @param {unknown} content
 */
export function hydrateRoot(container, content) {
  render(content, container)
  return createRoot(container)
}

/** @param {NodeRange} range */
const firstElementIn = (range) => nodesOf(range).find((node) => node instanceof Element) ?? null

/**
 * The first element that a tag shows. Anything that is no tag comes back as it is.
 * @param {Partial<CompatTag> | Node | null | undefined} target
 */
export function findDOMNode(target) {
  if (target instanceof Node || !isObject(target)) return target
  const { [INSTANCE]: instance, markers, root } = target
  if (instance) return firstElementIn(instance)
  if (markers) return firstElementIn({ start: markers[0], end: markers[1] })
  return root ?? target
}
