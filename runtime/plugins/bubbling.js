// React called all the handlers of an event before it drew anything. With this file on the page, an update waits until
// its event has bubbled out of the app, so that every handler sees the same page.
import { reactVersion } from '../settings.js'
import { isBox, typeOf } from './field-types.js'
import { ask, flushAfterEvent, flushAfterTask, onQuestion } from './queue.js'

/**
 * A box or a select goes on to fire `change`, which belongs to the same batch.
 * @param {Event} event
 */
function leadsToChange({ type, target }) {
  if (type === 'click') return isBox(target)
  return type === 'input' && (isBox(target) || typeOf(target).startsWith('select'))
}

/** Compat turns `reachesBody` on when it calls handlers from there. */
export const appEdge = { reachesBody: false }

/** @param {Event} event */
function bubblesOn({ bubbles, cancelBubble, currentTarget }) {
  // React listened on the document, and from version 17 on inside the body.
  const node = currentTarget instanceof Node && !appEdge.reachesBody ? currentTarget.parentNode : currentTarget
  const hasLeftApp = reactVersion >= 17 && (node === document.body || currentTarget === document.body)
  return bubbles && !cancelBubble && !hasLeftApp
}

/** @param {Event} event */
function flushAtDocument(event) {
  // Compat may have a listener of its own there, which ends with a flush.
  if (!ask('isForeign')) flushAfterEvent(event)
}

// The listeners that the app adds to the document came after those of React 16, and so found the page updated.
const OFTEN_HEARD = 'click dblclick contextmenu mousedown mouseup keydown keypress keyup input change submit'
if (reactVersion < 17) for (const type of OFTEN_HEARD.split(' ')) document.addEventListener(type, flushAtDocument)

onQuestion('delaysFlush', (event) => {
  const node = event?.currentTarget
  if (!event || !node) return false
  const parent = node instanceof Node ? node.parentNode : null
  const isOver = !(parent && bubblesOn(event)) && !leadsToChange(event)
  if (isOver) return false
  parent?.addEventListener(event.type, flushAfterEvent, { once: true })
  // Another listener may still stop the event.
  flushAfterTask()
  return true
})
