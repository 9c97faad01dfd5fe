// Before React 18, only a handler's own changes were batched. A promise that has settled goes on while its event is
// still the current one, and by that alone the queue knows a handler.
import { flush } from './queue.js'

/** Gives `promise` back. The changes that follow it apply one by one. */
export function unbatched(promise) {
  const { event } = window
  const node = event?.currentTarget
  if (node)
    queueMicrotask(() => {
      const get = () => {
        const now = Reflect.get(Event.prototype, 'currentTarget', event)
        return now === node ? null : now
      }
      Object.defineProperty(event, 'currentTarget', { get, configurable: true })
      flush(true)
    })
  return promise
}
