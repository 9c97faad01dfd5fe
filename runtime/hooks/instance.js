// What the scheduler knows of a mounted component: its place in the tree, its effects, and where its errors go.
import { queues } from '../plugins/effect-queues.js'
import { shallowEqual } from '../plugins/inputs.js'
import { queue } from '../plugins/queue.js'
import { reactVersion } from '../settings.js'
import { pass, passAgain, schedule } from './scheduler.js'

/** The instance that is being updated. */
export let current

/** The current instance's next record: calls made in the same order on each update get the same records. */
export const nextCell = () => (current.cells[current.cursor++] ??= {})

/** Makes `effect` due, unless `deps` are as they were. */
export function watch(cell, effect, deps) {
  if (cell.effect || !deps || !shallowEqual(cell.deps, deps)) cell.effect = effect
  cell.deps = deps
}

const inPageOrder = (a, b) => (a.start.compareDocumentPosition(b.start) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1)

export function enter(instance) {
  const outer = current
  current = instance
  return outer
}

// What a plugin queues belongs to the instance that is being updated, and so do its errors.
queue.guard = (work, instance = current) => (instance ? () => instance.gone || instance.attempt(work) : work)

export class Instance {
  parent = current
  cells = []
  /** What to undo on unmounting. */
  exits = []

  /** Marks the instance as out of date. */
  invalidate() {
    this.stale = true
    schedule(this)
  }

  /** Has it updated whatever its own checks say. */
  force() {
    this.forced = true
    schedule(this)
  }

  update({ props }) {
    this.refresh(props)
  }

  /** Updates it if it is marked or has new props, and then whatever is marked below it. */
  refresh(props = this.given) {
    if (this.gone) return
    this.pass = pass
    this.parent?.below?.delete(this)
    const changed = props !== this.given && !(this.given && this.sameProps?.(this.given, props))
    if (changed) this.given = props
    const outer = enter(this)
    let rendered
    try {
      if (changed || this.dirty) {
        this.dirty = false
        this.cursor = 0
        rendered = this.render(changed)
      }
      this.refreshBelow()
    } catch (error) {
      rendered = false
      this.fail(error)
    }
    enter(outer)
    if (rendered) this.queueEffects()
  }

  refreshBelow() {
    if (this.below?.size)
      for (const child of [...this.below].sort(inPageOrder)) if (child.pass !== pass) child.refresh()
  }

  /** Calls `body`, again if it changes the instance's own state. */
  settle(body) {
    const { cursor } = this
    for (let tries = 0; tries < 25; tries++) {
      this.cursor = cursor
      this.stale = false
      const result = body()
      if (!this.stale) return result
      this.dirty = false
    }
    throw new Error('Too many re-renders.')
  }

  queueEffects() {
    const due = this.cells.filter((cell) => cell.effect)
    // Before React 17, each component's clean-ups ran just before its effects.
    for (const cell of due)
      if (cell.layout) this.cleanUp(cell)
      else queues[reactVersion > 16 ? 'cleanup' : 'passive'].push(() => this.cleanUp(cell))
    for (const cell of due) {
      this.later(cell.layout ? queues.layout : queues.passive, () => {
        const { effect } = cell
        if (!effect) return
        cell.effect = null
        this.cleanUp(cell)
        cell.cleanup = effect()
      })
    }
  }

  cleanUp(cell) {
    const { cleanup } = cell
    cell.cleanup = null
    if (typeof cleanup === 'function') this.attempt(cleanup)
  }

  /** Queues `work`, which is dropped if the instance has gone by then. */
  later(list, work) {
    list.push(queue.guard(work, this))
  }

  attempt(work) {
    try {
      work()
    } catch (error) {
      this.fail(error)
    }
  }

  /** Hands an error to the nearest ancestor that catches it. The root catches all. */
  fail(error) {
    passAgain()
    let catcher = this.parent ?? this
    while (catcher && (catcher.gone || !catcher.catch?.(error, this))) catcher = catcher.parent
    if (!catcher) reportError(error)
  }

  unmount() {
    this.gone = true
    this.parent?.below?.delete(this)
    for (const exit of this.exits) exit()
    for (const cell of this.cells) {
      if (cell.layout || queue.cleansUpEarly) this.cleanUp(cell)
      else if (cell.cleanup) queues.cleanup.push(() => this.cleanUp(cell))
    }
  }
}
