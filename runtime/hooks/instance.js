// An instance is to this runtime what a fiber is to React: the record of one mounted component. It has the component's
// place in the tree, the records of its hooks and its effects, and it knows where its errors go.
import { cleanUpsBeforeRerun, queues } from '../plugins/effect-queues.js'
import { effectRules } from '../plugins/effect-rules.js'
import { precedes } from '../plugins/page-order.js'
import { owned, queue } from '../plugins/queue.js'
import { Effect } from '../plugins/watched-effect.js'
import { pass, passAgain, schedule } from './scheduler.js'

/** @import { Props } from '../plugins/plugin-list.js' */
/** @import { SameProps } from '../plugins/props.js' */
/** @import { Work } from '../plugins/queue.js' */
/** @import { Provided } from './context.js' */

/** How often in a row a component may set its own state while it renders. */
const MAX_RENDERS = 25

/**
 * The instance that is being updated.
 * @type {Instance | undefined}
 */
export let current

/** The same, for code that can run only during an update. */
export function currentInstance() {
  if (!current) throw new Error('A hook can be called only while a component updates.')
  return current
}

/**
 * Makes an instance the current one. Returns the one before, for the caller to enter again.
 * @param {Instance | undefined} instance
 */
export function enter(instance) {
  const outer = current
  current = instance
  queue.owner = instance
  return outer
}

/**
 * The record of the hook that is being called. Calls in the same order on each update get the same records.
 * @template {object} [T=Record<string, unknown>]
 * @param {() => T} [create] Makes it, on the first update.
 * @returns {T}
 */
export function nextCell(create) {
  const instance = currentInstance()
  const { cells, cursor } = instance
  instance.cursor++
  cells[cursor] ??= create ? create() : {}
  return /** @type {T} */ (cells[cursor])
}

/** @type {(first: Instance, second: Instance) => number} */
const inPageOrder = (first, second) => (precedes(first.firstNode(), second.firstNode()) ? -1 : 1)

export class Instance {
  /** @type {Instance | undefined} */
  parent = current

  /**
   * The props that the parent last gave.
   * @type {Props | undefined}
   */
  given

  /**
   * Tells when new props need no update, as the second argument of `memo` does.
   * @type {SameProps | undefined}
   */
  sameProps

  /**
   * The records of its hooks.
   * @type {object[]}
   */
  cells = []

  /** The place in `cells` of the next hook to be called. */
  cursor = 0

  /**
   * What to undo on unmounting, such as subscriptions.
   * @type {Work[]}
   */
  exits = []

  /**
   * The contexts that it provides.
   * @type {Map<object, Provided> | null}
   */
  provided = null

  /**
   * The `this` of a class, which may give a legacy context.
   * @type {{ getChildContext?: () => object } | null}
   */
  self = null

  /**
   * Makes it an error boundary. It gets what was thrown below, and returns whether it has dealt with that.
   * @type {((error: unknown, source: Instance) => boolean) | null}
   */
  catch = null

  /**
   * Its children that are marked, or have something marked below them.
   * @type {Set<Instance> | null}
   */
  markedChildren = null

  /** Whether the next pass has to visit it. */
  isMarked = false

  /** Whether a hook has a new value, which the last render did not see. */
  isStale = false

  /** Whether anything has changed since it last drew. A state that has been set may end up as it was. */
  hasNews = true

  /** Whether it has to render, whatever its `shouldUpdate` says. */
  isForced = false

  isGone = false

  /** The number of the last pass that visited it. */
  lastPass = 0

  /**
   * Brings its part of the page up to date. Each kind of instance has its own way.
   * @returns {boolean} Whether its effects are to be queued now.
   */
  render() {
    return false
  }

  /**
   * Where it begins in the page. One that has no nodes of its own counts as being where its parent is.
   * @returns {Node}
   */
  firstNode() {
    return this.parent?.firstNode() ?? document
  }

  /** Whether its hooks have the values that they last gave. */
  isCurrent() {
    /** @type {(name: string) => boolean} */
    const holdsForAll = (name) => this.cells.every((cell) => Reflect.get(cell, name)?.call(cell) ?? true)
    // A reducer may read other values of its render, so it runs only once those are known to have stayed.
    return !this.hasNews && holdsForAll('isCurrent') && holdsForAll('isReducedAlike')
  }

  /** Has it updated, because a hook has a new value. That of a state or a store may yet change back. */
  invalidate(mayCancelOut = false) {
    this.hasNews ||= !mayCancelOut
    this.isStale = true
    schedule(this)
  }

  /** Has it updated, whatever its own checks say. */
  force() {
    this.isForced = true
    this.hasNews = true
    schedule(this)
  }

  /** Notes that this pass has reached it. */
  visit() {
    this.lastPass = pass
    this.parent?.markedChildren?.delete(this)
  }

  /** Renders it if it is marked or has new props, and then whatever is marked below it. */
  refresh(props = this.given) {
    if (this.isGone) return
    this.visit()
    const hasNewProps = this.receive(props)
    const outer = enter(this)
    let hasRendered = false
    try {
      if (hasNewProps || this.isMarked) {
        this.isMarked = false
        this.cursor = 0
        hasRendered = this.render()
      }
      this.refreshChildren()
    } catch (error) {
      hasRendered = false
      this.fail(error)
    }
    enter(outer)
    if (hasRendered) this.queueEffects()
  }

  /**
   * Takes props from the parent, unless they count as the same. Returns whether it did.
   * @param {Props | undefined} props
   */
  receive(props) {
    if (props === this.given) return false
    if (props && this.given && this.sameProps?.(this.given, props)) return false
    this.given = props
    this.hasNews = true
    return true
  }

  /** Refreshes the marked children that its own render has not reached. */
  refreshChildren() {
    if (!this.markedChildren?.size) return
    for (const child of [...this.markedChildren].sort(inPageOrder)) {
      if (child.lastPass !== pass) child.refresh()
    }
  }

  /**
   * Calls the component's function, and again for as long as that sets its own state.
   * @template T
   * @param {() => T} body
   */
  callUntilStable(body) {
    const { cursor } = this
    for (let count = 0; count < MAX_RENDERS; count++) {
      this.cursor = cursor
      this.isStale = false
      const result = body()
      if (!this.isStale) return result
      this.isMarked = false
    }
    throw new Error('Too many re-renders.')
  }

  /** The effects that it runs and cleans up. */
  ownEffects() {
    return this.cells.filter((cell) => cell instanceof Effect)
  }

  /** Hands the effects that its render has made due to the scheduler. Layout effects are cleaned up at once. */
  queueEffects() {
    const due = this.ownEffects().filter((effect) => effect.due)
    for (const effect of due) {
      if (effect.isLayout) this.cleanUp(effect)
      else cleanUpsBeforeRerun.push(() => this.cleanUp(effect))
    }
    for (const effect of due) {
      this.queueWork(effect.isLayout ? queues.layout : queues.passive, () => this.runEffect(effect))
    }
  }

  /** @param {Effect} effect */
  runEffect(effect) {
    // It may have been queued twice, by two renders in a row.
    const body = effect.takeDue()
    if (!body) return
    this.cleanUp(effect)
    effect.run(body)
  }

  /** @param {Effect} effect */
  cleanUp(effect) {
    this.attempt(() => effect.cleanUp())
  }

  /**
   * @param {Work[]} list One of the scheduler's queues.
   * @param {Work} work
   */
  queueWork(list, work) {
    list.push(Object.assign(owned(work, this), { node: this.firstNode() }))
  }

  /**
   * Runs work that was queued for it, unless it has gone meanwhile.
   * @param {Work} work
   */
  runOwn(work) {
    if (!this.isGone) this.attempt(work)
  }

  /** @param {Work} work */
  attempt(work) {
    try {
      work()
    } catch (error) {
      this.fail(error)
    }
  }

  /**
   * Hands an error to the nearest boundary above it. A root may catch its own.
   * @param {unknown} error
   */
  fail(error) {
    passAgain()
    /** @type {Instance | undefined} */
    let above = this.parent ?? this
    while (above) {
      if (!above.isGone && above.catch?.(error, this)) return
      above = above.parent
    }
    reportError(error)
  }

  unmount() {
    this.isGone = true
    this.parent?.markedChildren?.delete(this)
    for (const exit of this.exits) exit()
    for (const effect of this.ownEffects()) {
      if (effect.isLayout || effectRules.cleansUpEarly) this.cleanUp(effect)
      else if (effect.undo) queues.cleanup.push(() => this.cleanUp(effect))
    }
  }
}
