// Before React 18, only the changes that a handler made itself were batched. The code after a settled promise runs
// while the handler's event is still the current one, so the scheduler would take it for part of the handler.
import { flush } from './queue.js'

/**
 * Hides from the scheduler that the event is at `node`, by which alone it knows a handler.
 * @param {Event} event
 * @param {EventTarget} node
 */
function endHandler(event, node) {
  Object.defineProperty(event, 'currentTarget', {
    configurable: true,
    get() {
      const actual = Reflect.get(Event.prototype, 'currentTarget', event)
      return actual === node ? null : actual
    },
  })
  flush(true)
}

/**
 * Gives `promise` back. The changes that follow it apply one by one.
 * @template T
 * @param {T} promise
 */
export function unbatched(promise) {
  const { event } = window
  const node = event?.currentTarget
  if (event && node) queueMicrotask(() => endHandler(event, node))
  return promise
}
