// Work that waits until the page has been painted: all clean-ups, and then all effects.
import { afterTask, alwaysBatch, queue } from './queue.js'

const { pass, layout } = queue
export const queues = { layout, cleanup: [], passive: [] }

export function drain(list) {
  while (list.length) for (const work of list.splice(0)) work()
}

const runEffects = (queue.runEffects = () => {
  queue.depth++
  try {
    drain(queues.cleanup)
    drain(queues.passive)
  } finally {
    queue.depth--
  }
})

// The effects of one update run before the next starts.
queue.pass = () => (queue.due.size && runEffects(), pass())

// From React 18 on, those of a click or a key run at once, so the next one sees their result.
queue.settle = (isForEvent) => {
  if (isForEvent && alwaysBatch) runEffects()
  if (queue.due.size || Object.values(queues).flat().length) afterTask()
}
