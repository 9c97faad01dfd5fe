// Holds an update back until its event has bubbled out of the app, so that all its handlers see the same page.
import { reactVersion } from '../settings.js'
import { afterTask, flush, queue } from './queue.js'

/** A box or a select goes on to fire `change`, which belongs to the same batch. */
const GOES_ON = /^(click,(checkbox|radio)|input,(checkbox|radio|select))/

function flushAfter(event) {
  queueMicrotask(() => {
    const node = event?.currentTarget
    // React listened on the document, and from version 17 on inside the body.
    const isLast =
      !node?.parentNode || !event.bubbles || event.cancelBubble || (reactVersion > 16 && node === document.body)
    if (isLast && !(node && GOES_ON.test([event.type, event.target.type]))) return flush(true)
    node.parentNode?.addEventListener(event.type, () => flushAfter(event), { once: true })
    afterTask()
  })
}

queue.soon = () => flushAfter(window.event)
