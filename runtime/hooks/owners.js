// The border between Riot's code and the tree of instances. Riot knows nothing of that tree, so each call from one side
// to the other has to say which instance it is made for.
import { finishDrawing, queue, withoutFlush } from '../plugins/queue.js'
import { current, enter, Instance } from './instance.js'

/**
 * For an element, the instance that is the parent of whatever is mounted inside it.
 * @type {WeakMap<Node, Instance | undefined>}
 */
export const owners = new WeakMap()

/**
 * The parent for what is mounted at `node`. Outside an update, as under `riot.mount`, only the page can tell.
 * @param {Node} node
 */
export function ownerOf(node) {
  if (current) return current
  /** @type {Node | null} */
  let above = node
  while (above && !owners.has(above)) above = above.parentNode
  return above ? owners.get(above) : undefined
}

/**
 * Runs compat's code for Riot, which may call it outside any update.
 * @template T
 * @param {Instance | undefined} owner
 * @param {() => T} work
 */
export function within(owner, work) {
  const outer = enter(owner)
  try {
    return withoutFlush(work)
  } finally {
    enter(outer)
    if (!queue.holds) finishDrawing()
  }
}

/**
 * Runs Riot's code for the tree, and tells whether it ran through. An error belongs to the innermost tag that had
 * begun.
 * @param {() => unknown} work
 */
export function attemptRiot(work) {
  const outer = current
  try {
    work()
    return true
  } catch (error) {
    const innermost = enter(outer)
    // If no tag had begun, the error is of a pure tag or a bare template. A new instance stands for that.
    const failed = innermost && innermost !== outer ? innermost : new Instance()
    failed.fail(error)
    return false
  }
}
