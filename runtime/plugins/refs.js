// React's refs. A ref is a function or `{ current }`, and is set only once the whole page is current.
// Riot's own `ref` takes only a function, and calls it at once.
import { reactVersion } from '../settings.js'
import { laterAround } from './layout-order.js'
import { later } from './queue.js'

/**
 * @typedef {object} Attachment
 * @property {unknown} ref
 * @property {(() => void) | null} detach Undoes it. Null until the ref has been set.
 */

/**
 * The ref of each element or tag.
 * @type {WeakMap<object, Attachment>}
 */
const attachments = new WeakMap()

export const createRef = () => ({ current: null })

/**
 * @param {unknown} ref
 * @param {unknown} value
 * @returns {unknown}
 */
function writeRef(ref, value) {
  if (typeof ref === 'function') return ref(value)
  const holder = /** @type {{ current: unknown } | null | undefined} */ (ref)
  if (holder) holder.current = value
}

/**
 * Points `ref` at `target` now. Returns the function that undoes it.
 * @param {unknown} ref
 * @param {unknown} target
 * @returns {() => void}
 */
export function attachRef(ref, target) {
  const cleanUp = writeRef(ref, target)
  // From React 19 on, a function may return its own clean-up, and is then not called with null.
  if (reactVersion >= 19 && typeof cleanUp === 'function') return () => cleanUp()
  return () => writeRef(ref, null)
}

/**
 * Makes `ref` the one that points at `target`. The old one lets go at once.
 * @param {object} target
 * @param {unknown} ref Undefined for none.
 * @param {Node} [node] Where the target is, if it is no element.
 */
export function setRef(target, ref, node) {
  const old = attachments.get(target)
  if (old?.ref === ref) return
  /** @type {Attachment} */
  const attachment = { ref, detach: null }
  attachments.set(target, attachment)
  old?.detach?.()
  if (!ref) return
  function attach() {
    const isStillWanted = attachments.get(target) === attachment
    if (isStillWanted) attachment.detach = attachRef(ref, target)
  }
  if (node) later(attach, node)
  else laterAround(attach, /** @type {Element} */ (target))
}

/**
 * `ref={ refTo(ref) }`. Riot calls the result with the element, and with null when that leaves.
 * @param {unknown} ref
 * @returns {(node: Element | null) => void}
 */
export function refTo(ref) {
  /** @type {Element | null} */
  let element = null
  return (node) => {
    element ??= node
    if (element) setRef(element, node ? ref : null)
  }
}
