// Gives each tag that Riot runs a place in the tree of instances, through its callbacks alone. That is where its hooks
// are kept, and how it finds its context, its error boundary and its turn in an update.
import { startOf } from '../plugins/page-order.js'
import { forEveryTag, loneTags, runAfter, runBefore, wrap } from '../plugins/plugin-list.js'
import { onQuestion, queue } from '../plugins/queue.js'
import { current, enter, Instance } from './instance.js'
import { attemptRiot, ownerOf, owners } from './owners.js'
import { instances } from './scheduler.js'

/** @import { Callback, Tag } from '../plugins/plugin-list.js' */

class RiotInstance extends Instance {
  /**
   * The instances to go back to as its updates end. One of them may start another.
   * @type {(Instance | undefined)[]}
   */
  outers = []

  /** Whether some of its hooks are not among its `cells`. */
  hasOtherCells = false

  /** @param {Tag} tag */
  constructor(tag) {
    super()
    this.tag = tag
    this.parent = ownerOf(tag.root)
  }

  firstNode() {
    return startOf(this.tag)
  }

  invalidate(mayCancelOut = false) {
    if (!this.isGone) queue.due.add(this.tag)
    super.invalidate(mayCancelOut && !this.hasOtherCells)
  }

  force() {
    this.invalidate()
  }

  render() {
    if (!queue.due.has(this.tag)) return false
    const outer = queue.updating
    queue.updating = this.tag
    attemptRiot(() => this.tag.update())
    queue.updating = outer
    return false
  }

  /** The others join the plugin `effects`, which keeps one order for those of all plain tags. */
  ownEffects() {
    return super.ownEffects().filter((effect) => effect.isLayout)
  }

  /** The tag has skipped an update. Compat tags may stand between it and the plain ones that are due. */
  updateInside() {
    this.visit()
    const outer = enter(this)
    this.refreshChildren()
    enter(outer)
  }

  /** Riot is about to mount or update the tag. */
  begin() {
    this.visit()
    this.isMarked = false
    this.cursor = 0
    // A tag with plugins has left the queue already.
    if (!this.tag.plugins) queue.due.delete(this.tag)
    // Should the tag throw, nothing else would put things right.
    if (!current) queueMicrotask(() => enter(undefined))
    this.outers.push(enter(this))
  }

  /**
   * Riot has done so.
   * @param {() => void} callback The tag's `onMounted` or `onUpdated`, which comes after those of its children.
   */
  end(callback) {
    this.hasNews = queue.due.has(this.tag)
    if (queue.updating) this.refreshChildren()
    callback()
    enter(this.outers.pop())
  }

  /** @param {unknown} error */
  fail(error) {
    queue.due.delete(this.tag)
    super.fail(error)
  }
}

/**
 * The instance of a tag that Riot has begun to mount.
 * @param {Tag} tag
 */
export function instanceOf(tag) {
  const instance = instances.get(tag)
  if (!(instance instanceof RiotInstance)) throw new Error('This tag has not been mounted.')
  return instance
}

/**
 * Lets `work` call hooks for a tag before its update has begun. Those hooks have records of their own.
 * @template Given, Result
 * @param {Tag} tag
 * @param {(given: Given) => Result} work
 * @returns {(given: Given) => Result}
 */
export function withOwnCells(tag, work) {
  /** @type {object[]} */
  const ownCells = []
  return (given) => {
    const instance = instanceOf(tag)
    const { cells, cursor } = instance
    instance.hasOtherCells = true
    instance.cells = ownCells
    instance.cursor = 0
    const outer = enter(instance)
    try {
      return work(given)
    } finally {
      instance.cells = cells
      instance.cursor = cursor
      enter(outer)
    }
  }
}

/**
 * Compat adds a test for its own tags, which Riot makes but does not run.
 * @type {((tag: Tag) => boolean)[]}
 */
export const notRunByRiot = []

let hasRiotTags = false

// Until Riot runs a tag, it has put no handler on an element.
onQuestion('isForeign', () => !hasRiotTags)

forEveryTag((tag) => {
  if (notRunByRiot.some((test) => test(tag))) return
  loneTags.delete(tag)

  runBefore(tag, 'onBeforeMount', () => {
    const instance = new RiotInstance(tag)
    instances.set(tag, instance)
    owners.set(tag.root, instance)
    tag.currentChecks = [...(tag.currentChecks ?? []), () => instance.isCurrent()]
    tag.updateInside = () => instance.updateInside()
    hasRiotTags = true
    instance.begin()
  })
  runBefore(tag, 'onBeforeUpdate', () => instanceOf(tag).begin())

  /** @type {(callback: Callback, ...given: Parameters<Callback>) => void} */
  const end = (callback, ...given) => instanceOf(tag).end(() => callback(...given))
  wrap(tag, 'onMounted', end)
  wrap(tag, 'onUpdated', end)

  runAfter(tag, 'onUnmounted', () => {
    queue.due.delete(tag)
    const instance = instances.get(tag)
    if (instance && !instance.isGone) instance.unmount()
  })
})
