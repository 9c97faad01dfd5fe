// Gives each tag that Riot runs a place in the tree of instances, through its callbacks alone. That is where
// its hooks are kept, and how it finds its context, its error boundary and its turn in the queue.
import * as riot from 'riot'
import { batch, queue, wrap } from '../plugins/queue.js'
import { current, enter, Instance } from './instance.js'
import { instances, partner, pass } from './scheduler.js'

/** The instance that what is mounted in an element belongs to. */
export const owners = new WeakMap()

/** A pure tag may mount others at any time, and then only the page tells where they stand. */
export function ownerOf(node) {
  if (current) return current
  while (node && !owners.has(node)) node = node.parentNode
  return node ? owners.get(node) : undefined
}

/** Runs compat code for Riot, which may call it outside any update. */
export function within(instance, work) {
  const outer = enter(instance)
  try {
    return batch(work, () => {})
  } finally {
    enter(outer)
    if (!queue.depth) {
      queue.drawn = true
      queue.soon()
    }
  }
}

/** Lets `work` call hooks for a tag before its update has begun. They have records of their own. */
export function apart(tag, work) {
  const own = []
  return (...given) => {
    const instance = instances.get(tag)
    const { cells, cursor } = instance
    const outer = enter(Object.assign(instance, { cells: own, cursor: 0 }))
    try {
      return work(...given)
    } finally {
      Object.assign(instance, { cells, cursor })
      enter(outer)
    }
  }
}

/** Runs Riot's code for compat, and tells whether it ran through. An error belongs to the innermost tag begun. */
export function attempt(work) {
  const outer = current
  try {
    work()
    return true
  } catch (error) {
    const failed = enter(outer)
    // What failed in a pure tag has no instance of its own.
    ;(failed === outer ? new Instance() : failed).fail(error)
    return false
  }
}

class RiotInstance extends Instance {
  constructor(tag) {
    super()
    this.tag = tag
    this.parent = ownerOf(tag.root)
  }

  get start() {
    return this.tag.markers?.[0] ?? this.tag.root
  }

  invalidate() {
    if (!this.gone) queue.due.add(this.tag)
    super.invalidate()
  }

  force() {
    this.invalidate()
  }

  render() {
    const outer = queue.updating
    if (queue.due.has(this.tag)) attempt(() => (queue.updating = this.tag).update())
    queue.updating = outer
  }

  fail(error) {
    queue.due.delete(this.tag)
    super.fail(error)
  }
}

function track(tag) {
  const outers = []
  let instance
  function begin(next, ...given) {
    instance.pass = pass
    instance.dirty = false
    instance.cursor = 0
    if (!tag.plugins) queue.due.delete(tag)
    instance.parent?.below?.delete(instance)
    // Nothing else would put things right if the tag throws.
    if (!current) queueMicrotask(() => enter(undefined))
    outers.push(enter(instance))
    next(...given)
  }
  function end(next, ...given) {
    if (queue.updating) instance.refreshBelow()
    next(...given)
    enter(outers.pop())
  }
  wrap(tag, 'onBeforeMount', (...given) => {
    instances.set(tag, (instance = new RiotInstance(tag)))
    owners.set(tag.root, instance)
    queue.hasRiotTags = true
    begin(...given)
  })
  wrap(tag, 'onBeforeUpdate', begin)
  wrap(tag, 'onMounted', end)
  wrap(tag, 'onUpdated', end)
  wrap(
    tag,
    'onUnmounted',
    (next, ...given) => (next(...given), queue.due.delete(tag), instance.gone || instance.unmount()),
  )
}

riot.install((tag) => void (partner.runs?.(tag) || track(tag)))
