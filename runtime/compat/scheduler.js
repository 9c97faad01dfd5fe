// Changes mark instances; one flush then updates them from the top down, and runs what waited for the page.
import { alwaysBatch } from '../settings.js'

/** Work that waits for a flush: `layout` runs before the browser paints, `cleanup` and then `passive` after. */
export const queues = { layout: [], cleanup: [], passive: [] }
/** True while the page is half updated. */
export let updating = false
/** Where React joins in, if the app has islands: `commit()` after each update, and `defer()` to take over a flush. */
export const partner = {}

/** Counts the passes over the tree. An instance is updated at most once in each. */
export let pass = 0

const MAX_ROUNDS = 50
const roots = new Set()
const channel = new MessageChannel()
let depth = 0
let posted = false
let flushing = false
let unfinished = false

export function drain(queue) {
  while (queue.length) for (const work of queue.splice(0)) work()
}

export function runEffects() {
  depth++
  drain(queues.cleanup)
  drain(queues.passive)
  depth--
}

function flushLater() {
  if (!posted) channel.port2.postMessage(0)
  posted = true
}

channel.port1.onmessage = () => {
  posted = false
  runEffects()
  flush()
}

/** Applies every pending change. After a click or a key, effects run at once, so the next one sees their result. */
export function flush(withEffects) {
  if (depth) return
  let rounds = 0
  depth++
  flushing = true
  try {
    while (roots.size) {
      runEffects()
      const focused = document.activeElement
      updating = true
      do {
        if (rounds++ > MAX_ROUNDS) throw new Error('Maximum update depth exceeded.')
        pass++
        unfinished = false
        for (const root of [...roots]) if (roots.delete(root)) root.refresh()
      } while (unfinished)
      // Moving an element takes the focus from it.
      if (focused !== document.activeElement && focused?.isConnected) focused.focus({ preventScroll: true })
      updating = false
      partner.commit?.()
      drain(queues.layout)
    }
    if (withEffects && alwaysBatch) runEffects()
  } finally {
    depth--
    updating = flushing = false
  }
  if (roots.size || queues.passive.length || queues.cleanup.length) flushLater()
}

/** Asks for another pass before any callback runs, since a part of this one failed. */
export const passAgain = () => void (unfinished = true)

/** Runs `work`, and holds its changes back until `then`. */
export function batch(work, then = flushSoon) {
  depth++
  try {
    return work()
  } finally {
    depth--
    if (!depth && roots.size) then()
  }
}

/** As `batch`, for an event that another follows at once, which will flush for both. */
export const hold = (work) => batch(work, flushLater)

/** Applies the changes of `work` before it returns, even inside an event handler. */
export function flushSync(work) {
  const result = work && hold(work)
  const outer = depth
  if (flushing) return result
  depth = 0
  flush(true)
  depth = outer
  return result
}

function flushSoon() {
  if (alwaysBatch) queueMicrotask(() => flush(true))
  if (!partner.defer?.() && !alwaysBatch) flush()
}

/** Marks an instance for update, and its ancestors as leading to it. */
export function schedule(instance) {
  if (instance.gone) return
  instance.dirty = true
  for (; instance.parent; instance = instance.parent) (instance.parent.below ??= new Set()).add(instance)
  roots.add(instance)
  if (depth) return
  if (alwaysBatch && !(window.event instanceof UIEvent)) flushLater()
  else flushSoon()
}
