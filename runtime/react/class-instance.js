// Runs a React class, with its methods called when and as React calls them.
import { ViewInstance } from '../compat/function-instance.js'
import { Outlet } from '../compat/outlet.js'
import { INSTANCE } from '../compat/tag-members.js'
import { readContext } from '../hooks/context.js'
import { isPromise } from '../hooks/promises.js'
import { schedule } from '../hooks/scheduler.js'
import { ChangeQueue, merging } from '../plugins/change-queue.js'
import { changeRules } from '../plugins/change-rules.js'
import { queues } from '../plugins/effect-queues.js'
import { shallowEqual } from '../plugins/equality.js'
import { markersBefore } from '../plugins/node-ranges.js'
import { withDefaults } from '../plugins/props.js'
import { setRef } from '../plugins/refs.js'
import { legacyContextFor, withoutFragment } from './function-views.js'

/** @import { Context } from '../hooks/context.js' */
/** @import { Props } from '../hooks/elements.js' */
/** @import { Updater } from './kinds.js' */

/**
 * The `this` of a class.
 * @typedef {object} Self
 * @property {Props} props
 * @property {Props} state Null for a class that has none.
 * @property {unknown} context
 * @property {boolean} [isPureReactComponent]
 * @property {() => unknown} render
 * @property {() => object} [getChildContext]
 * @property {(props: Props, state: Props, context: unknown) => unknown} [shouldComponentUpdate]
 * @property {(oldProps: Props, oldState: Props) => unknown} [getSnapshotBeforeUpdate]
 * @property {() => void} [componentDidMount]
 * @property {(oldProps: Props, oldState: Props, snapshot: unknown) => void} [componentDidUpdate]
 * @property {(error: unknown, details: { componentStack: string }) => void} [componentDidCatch]
 * @property {() => void} [componentWillUnmount]
 *
 * @typedef {object} Statics
 * @property {Props} [defaultProps]
 * @property {Context<unknown>} [contextType]
 * @property {Props} [contextTypes]
 * @property {(props: Props, state: Props) => Props | null} [getDerivedStateFromProps]
 * @property {(error: unknown) => Props | null} [getDerivedStateFromError]
 *
 * @typedef {Statics & (new (props: Props, context: unknown) => Self)} Class
 */

/** @type {(self: object) => ClassInstance} */
const instanceOf = (self) => Reflect.get(self, INSTANCE)

/** @type {Updater} */
const updater = {
  isMounted: (self) => instanceOf(self).isMounted,
  enqueueSetState: (self, change, done) =>
    changeRules.inTurn(() =>
      instanceOf(self).enqueue(merging(typeof change === 'function' ? change.bind(self) : change), done),
    ),
  enqueueReplaceState: (self, state, done) => instanceOf(self).enqueue(() => state, done),
  enqueueForceUpdate(self, done) {
    instanceOf(self).isForced = true
    instanceOf(self).enqueue(merging(null), done)
  },
}

export class ClassInstance extends ViewInstance {
  /** @type {Self | null} */
  self = null

  /** @type {ChangeQueue<Props>} */
  changes = new ChangeQueue()

  /**
   * The props that it last got from its parent, and what the class has of them.
   * @type {{ given: Props, props: Props } | null}
   */
  received = null

  /**
   * What its last render leaves for the layout phase.
   * @type {(() => unknown)[]}
   */
  callbacks = []

  isMounted = false

  /** Whether it has caught an error, and has yet to drop the content that threw. */
  isBroken = false

  /** Whether it is showing its fallback for the first time. An error in that goes further up. */
  isRecovering = false

  /**
   * @param {Class} type
   * @param {ChildNode} before
   */
  constructor(type, before) {
    super(markersBefore(before))
    this.type = type
    this.outlet = new Outlet(this.end)
    this.catch = this.catchError.bind(this)
  }

  /**
   * @param {(state: Props, props: Props) => Props} step
   * @param {() => void} [done]
   */
  enqueue(step, done) {
    this.changes.add(step, done ? done.bind(this.self) : undefined)
    schedule(this)
  }

  /** The same object for as long as the parent gives the same. */
  nextProps() {
    const { given = {} } = this
    if (this.received?.given !== given) {
      const { ref, ...props } = given
      this.received = { given, props: withDefaults(props, this.type.defaultProps) }
    }
    return this.received.props
  }

  render() {
    const { type, self } = this
    const props = this.nextProps()
    const context = type.contextType ? readContext(type.contextType) : legacyContextFor(type)
    if (self) this.renderAgain(self, props, context)
    else this.renderFirst(props, context)
    return true
  }

  /**
   * @param {Props} props
   * @param {unknown} context
   */
  renderFirst(props, context) {
    const self = new this.type(props, context)
    Object.assign(self, { props, context, updater, state: self.state ?? null, refs: {} })
    Object.defineProperty(self, INSTANCE, { value: this })
    this.self = self
    this.callOldMethod(self, 'componentWillMount', [])
    self.state = this.nextState(self.state, props)
    this.draw(self)
  }

  /**
   * @param {Self} self
   * @param {Props} props
   * @param {unknown} context
   */
  renderAgain(self, props, context) {
    const { props: oldProps, state: oldState } = self
    const hasNewContext = Boolean(this.type.contextType) && context !== self.context
    if (props !== oldProps || hasNewContext) this.callOldMethod(self, 'componentWillReceiveProps', [props, context])
    const state = this.nextState(self.state, props)
    const hasChanged = props !== oldProps || state !== oldState
    // It is not mounted if its first render had to wait for a promise.
    const isWanted = this.isForced || !this.isMounted || (hasChanged && wantsUpdate(self, props, state, context))
    this.isForced = false

    if (isWanted) this.callOldMethod(self, 'componentWillUpdate', [props, state, context])
    Object.assign(self, { props, state, context })
    if (isWanted) this.draw(self, oldProps, oldState)
  }

  /**
   * React calls the methods that it has given up only for a class that has none of their successors.
   * @param {Self} self
   * @param {string} name
   * @param {unknown[]} given
   */
  callOldMethod(self, name, given) {
    if (this.type.getDerivedStateFromProps || self.getSnapshotBeforeUpdate) return
    Reflect.get(self, name)?.apply(self, given)
    Reflect.get(self, `UNSAFE_${name}`)?.apply(self, given)
  }

  /**
   * The state with the waiting changes in it, and with what the class derives from its props.
   * @param {Props} old
   * @param {Props} props
   */
  nextState(old, props) {
    const changed = this.changes.applyTo(old, props)
    this.isMarked = false
    const isSame = this.isMounted && changed === old && props === this.self?.props && !this.isForced
    return isSame ? old : merging(this.type.getDerivedStateFromProps?.(props, changed))(changed, props)
  }

  /**
   * @param {Self} self
   * @param {Props} oldProps
   * @param {Props} oldState
   */
  draw(self, oldProps = self.props, oldState = self.state) {
    // Such a boundary has no fallback to show until its `componentDidCatch` sets one.
    const showsNothing = this.isBroken && !this.type.getDerivedStateFromError
    if (this.isBroken) this.startRecovery()
    const content = showsNothing ? null : self.render()
    const snapshot = this.isMounted ? self.getSnapshotBeforeUpdate?.(oldProps, oldState) : undefined
    this.outlet.update(withoutFragment(content))
    this.callbacks.push(() => {
      if (this.isMounted) return self.componentDidUpdate?.(oldProps, oldState, snapshot)
      this.isMounted = true
      self.componentDidMount?.()
    })
  }

  queueEffects() {
    const callbacks = [...this.callbacks.splice(0), ...this.changes.callbacks.splice(0)]
    for (const callback of callbacks) this.queueWork(queues.layout, callback)
    if (this.self) setRef(this.self, this.given?.ref, this.start)
  }

  /**
   * A promise is no error, and is for `Suspense`.
   * @param {unknown} error
   */
  catchError(error) {
    const { self, type } = this
    const isBoundary = Boolean(type.getDerivedStateFromError || self?.componentDidCatch)
    if (!isBoundary || isPromise(error) || this.isRecovering) return false
    this.isBroken = true
    this.isForced = true
    console.error(error)
    const change = type.getDerivedStateFromError?.(error)
    this.enqueue(merging(change), () => self?.componentDidCatch?.(error, { componentStack: '' }))
    return true
  }

  /** Drops all its content, as React does with that of a boundary. */
  startRecovery() {
    this.isBroken = false
    this.outlet.unmount()
    this.isRecovering = true
    this.queueWork(queues.layout, () => {
      this.isRecovering = false
    })
  }

  unmount() {
    const { self } = this
    if (self) setRef(self, undefined)
    if (this.isMounted) this.attempt(() => self?.componentWillUnmount?.())
    this.isMounted = false
    super.unmount()
    this.outlet.unmount()
  }
}

/**
 * @param {Self} self
 * @param {Props} props
 * @param {Props} state
 * @param {unknown} context
 */
function wantsUpdate(self, props, state, context) {
  if (self.shouldComponentUpdate) return Boolean(self.shouldComponentUpdate(props, state, context))
  return !self.isPureReactComponent || !shallowEqual(self.props, props) || !shallowEqual(self.state, state)
}
