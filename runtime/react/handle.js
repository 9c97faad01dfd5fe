// A package's handlers are called from the app's container, as React's were. A handler of a plain tag above them has to
// be too, or it would run first, and miss what happens in a dialog's portal.
import { setHandler } from '../compat/events.js'

/**
 * `ref={ handle({ click: close }) }`, in place of `onclick={ close }`.
 * @param {Record<string, unknown>} handlers
 * @returns {(node: Element | null) => void}
 */
export const handle = (handlers) => (node) => {
  if (!node) return
  for (const name in handlers) setHandler(node, name, handlers[name])
}
