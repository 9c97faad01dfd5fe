// Before React 18, the effects that still waited ran before the next click, key or change of focus was handled, even if
// that came in the same task. With this file on the page, they do here too.
import { flush, queue, runPhase } from './queue.js'

/**
 * The last event that came from outside the app's handlers.
 * @type {Event | undefined}
 */
let outer

/** @param {Event} event */
function runWaitingEffects(event) {
  // A handler that calls `focus` or `click` is still in its own batch.
  if (outer?.eventPhase) return
  outer = event
  // These two may belong to the batch of a click.
  if (queue.holds || event.type === 'input' || event.type === 'change') return
  runPhase('effects')
  if (queue.due.size) flush()
}

for (const type of 'mousedown mouseup click keydown keypress keyup focus blur submit input change'.split(' ')) {
  addEventListener(type, runWaitingEffects, { capture: true })
}
