// Riot writes a bound value only when it changes, so a key or a click that the app refuses would stay in the field.
import { later } from './queue.js'

/** What sets each controlled field back. */
export const writers = new WeakMap()

/** A `ref` that calls `write(field)` after each update of its tag, and after each event of `type`. */
export const control = (type, write) => (node) => {
  if (!node) return
  const restore = () => later(() => writers.get(node)(node))
  if (!writers.has(node)) node.addEventListener(type, restore)
  writers.set(node, write)
  restore()
}
