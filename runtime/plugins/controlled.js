// Riot writes a bound value only when it changes, so a key or a click that the app refuses would stay in the field.
import { later } from './queue.js'

/** What sets each controlled field back. */
export const writers = new WeakMap()

/** A `ref` that calls `write(field)` after each update of its tag, and `write(field, event)` after those of an event. */
export const control = (type, write) => (node) => {
  if (!node) return
  const restore = (event) => later(() => writers.get(node)(node, event))
  if (!writers.has(node)) node.addEventListener(type, (event) => later(() => restore(event)))
  writers.set(node, write)
  restore()
}
