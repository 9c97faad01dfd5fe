// The scheduler's effects phase, which waits until the page has been painted: first all clean-ups, then all effects.
import { reactVersion } from '../settings.js'
import { flushAfterTask, onPhase, queue, withoutFlush } from './queue.js'

/** @import { Work } from './queue.js' */

/**
 * All the work that waits for the page. React's word for the effects of `useEffect` is passive.
 * @typedef {Record<'layout' | 'cleanup' | 'passive', Work[]>} Queues
 */

/** @type {Queues} */
export const queues = { layout: queue.layout, cleanup: [], passive: [] }

/**
 * Where an effect that is to run again is cleaned up. Before React 17, that was just before its component's effects.
 */
export const cleanUpsBeforeRerun = reactVersion >= 17 ? queues.cleanup : queues.passive

/**
 * Runs the work of a list, and any that is added meanwhile.
 * @param {Work[]} list
 */
export function drain(list) {
  while (list.length) {
    for (const work of list.splice(0)) work()
  }
}

function runEffects() {
  queue.isInEffects = true
  try {
    drain(queues.cleanup)
    drain(queues.passive)
  } finally {
    queue.isInEffects = false
  }
}

onPhase('effects', () => withoutFlush(runEffects))

onPhase('settle', () => {
  const isWorkLeft = queue.due.size > 0 || Object.values(queues).some((list) => list.length > 0)
  if (isWorkLeft) flushAfterTask()
})
