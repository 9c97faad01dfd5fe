// The scheduler's draw phase in an app with hooks or context. There, every component has an instance in one tree. A
// change marks its instance, and a pass over the tree updates what is marked from the top down. So plain tags, compat
// tags and functions keep one order. The scheduler itself is plugins/queue.js.
// Such an app always has React's rules for bubbling, effects and focus, so this loads the files that keep them.
import '../plugins/bubbling.js'
import '../plugins/effect-queues.js'
import '../plugins/focus.js'
import { batch as batchInQueue, flush, flushAfterTask, onPhase, queue, requestFlush } from '../plugins/queue.js'
import '../plugins/urgent-events.js'

/** @import { Instance } from './instance.js' */

/** More passes than this in one draw phase mean that errors keep causing each other. */
const MAX_PASSES = 50

/**
 * The instance of each tag that Riot runs.
 * @type {WeakMap<object, Instance>}
 */
export const instances = new WeakMap()

/** The instances that have no parent. Only they are put in the queue, for all that is marked below them. */
const roots = new WeakSet()

/** @type {(item: object) => item is Instance} */
const isRoot = (item) => roots.has(item)

/** The number of the latest pass. An instance is updated at most once in each. */
export let pass = 0

let needsAnotherPass = false

/**
 * Marks an instance for update, and its ancestors as leading to it.
 * @param {Instance} instance
 */
function mark(instance) {
  instance.isMarked = true
  let child = instance
  while (child.parent) {
    child.parent.markedChildren ??= new Set()
    child.parent.markedChildren.add(child)
    child = child.parent
  }
  roots.add(child)
  queue.due.add(child)
}

/** @type {(instance: Instance) => boolean} */
const leadsToMark = ({ isMarked, markedChildren }) => isMarked || [...(markedChildren ?? [])].some(leadsToMark)

function runPass() {
  pass++
  // The plugins of a plain tag put the tag itself in the queue.
  for (const item of [...queue.due]) {
    const instance = instances.get(item)
    if (instance) mark(instance)
  }
  for (const root of [...queue.due].filter(isRoot)) {
    queue.due.delete(root)
    queue.updating = root
    root.refresh()
    // What was marked on the way, as the readers of a context are, has mostly been reached too.
    if (!leadsToMark(root)) queue.due.delete(root)
  }
}

function drawTree() {
  let passes = 0
  do {
    if (passes > MAX_PASSES) throw new Error('Maximum update depth exceeded.')
    passes++
    needsAnotherPass = false
    runPass()
  } while (needsAnotherPass)
  queue.updating = null
}

onPhase('draw', drawTree)

/** Asks for another pass before any callback runs, since a part of this one failed. */
export function passAgain() {
  // After what Riot has drawn outside a flush, the layout phase comes next. So the pass has to be its first work.
  if (!queue.isFlushing && !needsAnotherPass) queue.layout.unshift(drawTree)
  needsAnotherPass = true
}

/**
 * Has an instance updated by the next flush.
 * @param {Instance} instance
 */
export function schedule(instance) {
  if (!instance.isGone) batchInQueue(() => mark(instance))
}

/**
 * Runs `work`, and has all its changes drawn together, as promptly as those of a click.
 * @template T
 * @param {() => T} work
 */
export const batch = (work) => batchInQueue(work, () => requestFlush(true))

/**
 * As `batch`, for a caller that expects a flush to follow. Should none, the changes are drawn in the next task.
 * @template T
 * @param {() => T} work
 */
export const hold = (work) => batchInQueue(work, flushAfterTask)

/**
 * React's `flushSync`: draws the changes of `work` before it returns, even inside an event handler.
 * @template T
 * @param {() => T} [work]
 */
export function flushSync(work) {
  const result = work ? hold(work) : undefined
  if (queue.isFlushing) return result
  const { holds } = queue
  queue.holds = 0
  try {
    flush(true)
  } finally {
    queue.holds = holds
  }
  return result
}
