import { later } from './queue.js'

const seen = new WeakSet()

/** `ref={ autofocus }`: the attribute does nothing for an element that is added while another has the focus. */
export function autofocus(node, isWanted = true) {
  if (!node || seen.has(node)) return
  seen.add(node)
  if (isWanted) later(() => node.focus())
}

export const autofocusIf = (isWanted) => (node) => autofocus(node, Boolean(isWanted))
