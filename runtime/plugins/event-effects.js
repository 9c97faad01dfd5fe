// Before React 18, the effects that still waited ran before the next click, key or change of focus was handled, even if
// that came in the same task. With this file on the page, they do here too.
import { flush, queue, runPhase } from './queue.js'

function runWaitingEffects() {
  if (queue.holds) return
  runPhase('effects')
  if (queue.due.size) flush()
}

for (const type of 'mousedown mouseup click keydown keypress keyup focus blur submit'.split(' ')) {
  addEventListener(type, runWaitingEffects, { capture: true })
}
