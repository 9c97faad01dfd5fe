// The handlers of packages and of compat are called from the app's container, as React's were. A handler of a plain tag
// above them has to be too, or it would run first, and miss what happens in a dialog's portal.
import { listenOn, setHandler } from '../compat/events.js'
import { spreadWith } from '../plugins/attributes.js'

/** @import { Props } from '../plugins/plugin-list.js' */

let isListening = false

/** @type {typeof setHandler} */
function setLateHandler(node, name, handler) {
  // What compat draws below the element may not have been shown yet.
  if (!isListening) listenOn(document.body)
  isListening = true
  setHandler(node, name, handler)
}

/**
 * `ref={ handle({ click: close }) }`, in place of `onclick={ close }`.
 * @param {Record<string, unknown>} handlers
 * @returns {(node: Element | null) => void}
 */
export const handle = (handlers) => (node) => {
  if (!node) return
  for (const name in handlers) setLateHandler(node, name, handlers[name])
}

/**
 * `spread`, with the handlers among the props called as those of `handle` are.
 * @param {(Props | null | undefined)[]} objects
 */
export const spreadHandled = (...objects) => spreadWith(objects, setLateHandler)
