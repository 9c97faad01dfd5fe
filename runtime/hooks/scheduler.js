// With hooks or context in the page, the queue follows the tree of instances: changes mark them, and a pass updates them from
// the top down. Plain and compat tags alike have an instance, so both kinds keep one order.
import { afterTask, alwaysBatch, batch as holdUntil, flush, queue } from '../plugins/queue.js'
import '../plugins/bubbling.js'
import '../plugins/effect-queues.js'
import '../plugins/focus.js'

/**
 * Where React joins in, if the app has islands: `commit()` follows each pass, `defer()` takes over a flush, and
 * `listensOn(node)` tells React's own listeners, and `batched(fn)` gives a handler that runs in React's batch. Compat adds `runs(tag)`, which tells its own tags.
 */
export const partner = {}
/** The elements from which compat's handlers are called. */
export const containers = new Set()
/** The instance of each tag that Riot runs. */
export const instances = new WeakMap()

/** Counts the passes over the tree. An instance is updated at most once in each. */
export let pass = 0

const MAX_PASSES = 50
let unfinished = false

/** Asks for another pass before any callback runs, since a part of this one failed. */
export function passAgain() {
  // What Riot mounts outside the queue counts as a pass, after which the callbacks would be next.
  if (!queue.busy && !unfinished) queue.layout.unshift(() => (queue.draw(), (queue.updating = null)))
  unfinished = true
}

/** Marks an instance for update, and its ancestors as leading to it. */
function mark(instance) {
  instance.dirty = true
  for (; instance.parent; instance = instance.parent) (instance.parent.below ??= new Set()).add(instance)
  queue.due.add(instance)
}

queue.draw = () => {
  let passes = 0
  do {
    if (passes++ > MAX_PASSES) throw new Error('Maximum update depth exceeded.')
    pass++
    unfinished = false
    for (const item of [...queue.due]) if (instances.has(item)) mark(instances.get(item))
    for (const root of [...queue.due]) {
      if (instances.has(root) || !queue.due.delete(root)) continue
      queue.updating = root
      root.refresh()
    }
  } while (unfinished)
}

const { pass: updatePage } = queue
queue.pass = () => (updatePage(), partner.commit?.())

function flushSoon() {
  if (alwaysBatch) queueMicrotask(() => flush(true))
  if (!partner.defer?.() && !alwaysBatch) flush()
}

/** Whether what runs may be a handler that Riot has put on an element. */
function isRiotHandler() {
  const node = window.event?.currentTarget
  return queue.hasRiotTags && node instanceof Element && !containers.has(node) && !partner.listensOn?.(node)
}

/** The browser restores the scroll position once `popstate` has been handled, so the page has to be there by then. */
const isUrgent = (event) => event instanceof UIEvent || /^(popstate|hashchange)$/.test(event?.type)

queue.request = () => {
  if (isRiotHandler()) queue.soon()
  else if (alwaysBatch && !isUrgent(window.event)) afterTask()
  else flushSoon()
}

/** Runs `work`, and holds its changes back until `then`. */
export const batch = (work, then) => holdUntil(work, then ?? (() => (isRiotHandler() ? queue.soon() : flushSoon())))

/** As `batch`, for an event that another follows at once, which will flush for both. */
export const hold = (work) => batch(work, afterTask)

/** Applies the changes of `work` before it returns, even inside an event handler. */
export function flushSync(work) {
  const result = work && hold(work)
  const outer = queue.depth
  if (queue.busy) return result
  queue.depth = 0
  flush(true)
  queue.depth = outer
  return result
}

export const schedule = (instance) => void (instance.gone || holdUntil(() => mark(instance)))
