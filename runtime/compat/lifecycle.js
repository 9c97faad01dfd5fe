// Runs a compat tag as React ran a component: its state is batched, its props change only when the parent updates, its
// callbacks wait until the whole page is current, and it may be an error boundary.
import { isPromise } from '../hooks/promises.js'
import { schedule } from '../hooks/scheduler.js'
import { ChangeQueue, merging } from '../plugins/change-queue.js'
import { queues } from '../plugins/effect-queues.js'
import { shallowEqual } from '../plugins/equality.js'
import { HOSTLESS_TAG } from '../plugins/hostless.js'
import { markersBefore, nodesOf } from '../plugins/node-ranges.js'
import { withDefaults } from '../plugins/props.js'
import { setRef } from '../plugins/refs.js'
import { lateMounted } from '../settings.js'
import { adapt } from './bindings.js'
import { elementFor } from './dom-nodes.js'
import { ViewInstance } from './function-instance.js'
import { isMarked } from './markers.js'
import { innerScope, linkHost, templateOf } from './riot-internals.js'
import { addMembers, define } from './tag-members.js'

/** @import { Statics } from '../hooks/elements.js' */
/** @import { Change } from '../plugins/change-queue.js' */
/** @import { Props, State } from '../plugins/plugin-list.js' */
/** @import { Watcher } from '../plugins/watched-effect.js' */
/** @import { Template } from './riot-internals.js' */
/** @import { CompatTag } from './tag-members.js' */

/** @type {WeakMap<Template, Template>} */
const adaptedTemplates = new WeakMap()

/** @param {CompatTag} tag */
function adaptedTemplateOf(tag) {
  const compiled = templateOf(tag)
  const adapted = adaptedTemplates.get(compiled) ?? adapt(compiled.html, compiled.bindingsData)
  adaptedTemplates.set(compiled, adapted)
  return adapted
}

/**
 * Gives a tag its root element: the one that a template offers, unless that only holds a place.
 * @param {CompatTag} tag
 * @param {string} name The name for a new one.
 * @param {ChildNode} before
 * @param {Element | undefined} offered
 */
function takeHost(tag, name, before, offered) {
  const isUsable = offered !== undefined && offered.localName !== 'template' && offered.localName !== 'slot'
  const host = isUsable ? offered : elementFor(before.parentNode, name)
  if (!isUsable) before.before(host)
  if (host.localName !== tag.name) host.setAttribute('is', tag.name)
  linkHost(host, tag)
  define(tag, 'root', host)
  return host
}

export class TagInstance extends ViewInstance {
  /** @type {ChangeQueue<State>} */
  changes = new ChangeQueue()

  /**
   * The effects of `this.watch`.
   * @type {Watcher[]}
   */
  watchers = []

  /**
   * Its copy of the template, once that is in the page.
   * @type {Template | null}
   */
  content = null

  /**
   * The props as `mapProps` last gave them, before defaults were filled in.
   * @type {Props | null}
   */
  mappedProps = null

  /**
   * The parent's `ref`, if the tag is `exposed`.
   * @type {unknown}
   */
  ref

  /**
   * What its last render leaves for the layout phase: `onUpdated`, and the callbacks of `setState`.
   * @type {(() => unknown)[]}
   */
  callbacks = []

  /**
   * How far it has come: `started` with its first render, `drawn` after that, `queued` when its `onMounted` waits, and
   * `mounted` when that is called.
   * @type {'new' | 'started' | 'drawn' | 'queued' | 'mounted'}
   */
  stage = 'new'

  /** Whether its state stands for `useState`, where values that end as they began are no change. */
  comparesState = false

  /** Whether it has caught an error, and has yet to drop the content that threw. */
  isBroken = false

  /** Whether it is showing its fallback for the first time. An error in that goes further up. */
  isRecovering = false

  /**
   * @param {CompatTag} tag As Riot has made it.
   * @param {Statics} statics Those of the component that it stands for, if it is shown as a value.
   * @param {ChildNode} before
   * @param {Element} [offeredHost]
   */
  constructor(tag, statics, before, offeredHost) {
    const host = isMarked(tag, 'hostless') ? null : takeHost(tag, statics.host ?? tag.name, before, offeredHost)
    super(host ? { start: host, end: host } : markersBefore(before))
    if (!host) Reflect.set(this.start, HOSTLESS_TAG, tag)
    addMembers(tag, this, statics.definition)
    this.tag = tag
    this.self = tag
    this.host = host
    this.template = adaptedTemplateOf(tag)
    this.sameProps = tag.sameProps
    this.catch = this.catchError.bind(this)
  }

  /**
   * @param {Change} change
   * @param {() => void} [done]
   */
  enqueue(change, done) {
    this.changes.add(merging(change), done ? done.bind(this.tag) : undefined)
    schedule(this)
  }

  /** The props for this render. They are the same object as before if nothing has changed. */
  nextProps() {
    const { tag, given = {} } = this
    const props = tag.mapProps ? tag.mapProps(given) : given
    if (props === this.mappedProps) return tag.props
    this.mappedProps = props
    if (!tag.exposed) return withDefaults(props, tag.defaultProps)
    const { ref, ...rest } = props
    this.ref = ref
    setRef(tag, ref, this.start)
    return withDefaults(rest, tag.defaultProps)
  }

  render() {
    const { tag } = this
    const mayHaveNewValue = this.isStale
    this.isStale = false
    const props = this.nextProps()
    const context = tag.getContext ? tag.getContext() : tag.context
    const isNew = this.stage === 'new'
    if (!isNew && (props !== tag.props || !shallowEqual(context, tag.context))) tag.onPropsChange?.(props, context)
    if (tag.getContext) tag.context = context
    if (isNew) this.renderFirst(props)
    else this.renderAgain(props, mayHaveNewValue)
    this.hasNews = this.isStale
    return true
  }

  /** @param {Props} props */
  renderFirst(props) {
    const { tag } = this
    this.stage = 'started'
    tag.props = props
    tag.onBeforeMount(props, tag.state)
    const { state } = this.nextState(props)
    this.clearMarks()
    tag.state = state
    this.draw()
    this.stage = 'drawn'
  }

  /**
   * @param {Props} props
   * @param {boolean} mayHaveNewValue Whether a hook has been given one.
   */
  renderAgain(props, mayHaveNewValue) {
    const { tag } = this
    const { props: oldProps, state: oldState } = tag
    const { state, wasSet } = this.nextState(props)
    const hasChanged = props !== oldProps || wasSet || this.isForced || (mayHaveNewValue && !this.isCurrent())
    const isWanted = this.isForced || (hasChanged && tag.shouldUpdate(props, oldProps, state) !== false)
    this.clearMarks()

    if (isWanted) tag.onWillUpdate?.(props, state)
    tag.props = props
    tag.state = state
    if (!isWanted) return

    tag.onBeforeUpdate(props, state)
    const snapshot = tag.takeSnapshot?.(oldProps, oldState)
    this.draw()
    this.callbacks.unshift(() => tag.onUpdated(props, state, oldProps, oldState, snapshot))
  }

  /**
   * The state with the waiting changes in it, and with what `stateFromProps` adds.
   * @param {Props} props
   */
  nextState(props) {
    const { tag, changes } = this
    const old = tag.state
    const changed = changes.applyTo(old, props)
    this.callbacks = changes.callbacks.splice(0)
    const wasSet = this.comparesState ? !shallowEqual(changed, old) : changed !== old
    const fromProps = tag.stateFromProps?.(props, changed)
    return { state: fromProps ? { ...changed, ...fromProps } : changed, wasSet }
  }

  /**
   * State that the tag's callbacks have set is part of this render, and needs no other. A hook's new value, such as
   * one from the store, still does.
   */
  clearMarks() {
    this.isMarked = this.isStale
    this.isForced = false
  }

  draw() {
    const { tag } = this
    if (this.isBroken) {
      this.startRecovery()
      // It has no fallback to show until its `onCaught` sets one.
      if (!tag.stateFromError) return
    }
    const { props, state } = tag
    tag.derived = this.callUntilStable(() => tag.derive?.(props, state))
    for (const watcher of this.watchers) watcher.check()

    // Each update has a scope of its own, so a function in the template sees the values of the update that made it.
    const scope = innerScope(tag, { props, state, ...tag.derived })
    if (this.content) {
      this.content.update(scope)
      return
    }
    const node = this.host ?? elementFor(this.end.parentNode)
    this.content = this.template.createDOM(node).clone()
    this.content.mount(node, scope)
    if (!this.host) this.end.before(...node.childNodes)
  }

  ownEffects() {
    return [...super.ownEffects(), ...this.watchers]
  }

  queueEffects() {
    const { tag } = this
    if (this.stage === 'drawn') {
      this.stage = 'queued'
      this.queueWork(lateMounted ? queues.passive : queues.layout, () => {
        this.stage = 'mounted'
        tag.onMounted(tag.props, tag.state)
      })
    }
    for (const callback of this.callbacks.splice(0)) this.queueWork(queues.layout, callback)
    super.queueEffects()
  }

  /**
   * A tag with `stateFromError` or `onCaught` is an error boundary. A promise is no error, and is for `Suspense`.
   * @param {unknown} error
   */
  catchError(error) {
    const { tag } = this
    const isBoundary = Boolean(tag.stateFromError || tag.onCaught)
    if (!isBoundary || isPromise(error) || this.isRecovering) return false
    console.error(error)
    this.isBroken = true
    this.isForced = true
    this.enqueue(tag.stateFromError?.(error), () => tag.onCaught?.(error, { componentStack: '' }))
    return true
  }

  /** Drops all its content, as React does with that of a boundary. */
  startRecovery() {
    this.isBroken = false
    this.content?.unmount(this.tag, null, null)
    this.content = null
    const nodes = this.host ? [...this.host.childNodes] : nodesOf(this).slice(1, -1)
    for (const node of nodes) node.remove()

    this.isRecovering = true
    this.queueWork(queues.layout, () => {
      this.isRecovering = false
    })
  }

  unmount() {
    const { tag } = this
    const wasMounted = this.stage === 'mounted'
    if (this.ref) setRef(tag, undefined)
    if (wasMounted) this.attempt(() => tag.onBeforeUnmount(tag.props, tag.state))
    super.unmount()
    this.content?.unmount(tag, null, null)
    if (wasMounted) tag.onUnmounted(tag.props, tag.state)
  }
}
