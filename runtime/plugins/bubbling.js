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

/** React listened on the document, and from version 17 on inside the body. */
const edge = reactVersion < 17 ? document : document.body

/** @param {Event} event */
const bubblesOn = ({ bubbles, cancelBubble, currentTarget }) => bubbles && !cancelBubble && currentTarget !== edge

/** @param {Event} event */
function flushAtEdge(event) {
  // Compat may have a listener of its own there, which ends with a flush.
  if (!ask('isForeign')) flushAfterEvent(event)
}

// The listeners that the app adds there came after React's, and so found the page updated.
const OFTEN_HEARD = 'click dblclick contextmenu mousedown mouseup keydown keypress keyup input change submit'
for (const type of OFTEN_HEARD.split(' ')) edge?.addEventListener(type, flushAtEdge)

onQuestion('delaysFlush', (event) => {
  const node = event?.currentTarget
  if (!event || !node) return false
  const parent = node instanceof Node ? node.parentNode : null
  const isOver = !(parent && bubblesOn(event)) && !leadsToChange(event)
  if (isOver) return false
  parent?.addEventListener(event.type, () => flushAfterEvent(event), { once: true })
  // Another listener may still stop the event.
  flushAfterTask()
  return true
})
