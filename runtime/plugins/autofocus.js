// React's `autoFocus`. HTML's attribute does nothing for an element that is added while another has the focus.
import { later } from './queue.js'

const seen = new WeakSet()

/**
 * `ref={ autofocus }` gives an element the focus once, when it first shows.
 * @param {(Element & HTMLOrSVGElement) | null} node
 */
export function autofocus(node, isWanted = true) {
  if (!node || seen.has(node)) return
  seen.add(node)
  if (isWanted) later(() => node.focus(), node)
}

/**
 * `ref={ autofocusIf(condition) }`
 * @param {unknown} condition
 * @returns {(node: (Element & HTMLOrSVGElement) | null) => void}
 */
export const autofocusIf = (condition) => (node) => autofocus(node, Boolean(condition))
