// Drives a compat tag: batched state, props that change only when the parent updates, and callbacks that wait until
// the whole page is current.
import * as riot from 'riot'
import { Instance, watch } from '../hooks/instance.js'
import { batch, schedule } from '../hooks/scheduler.js'
import { queues } from '../plugins/effect-queues.js'
import { withDefaults } from '../plugins/props.js'
import { flush } from '../plugins/queue.js'
import { setRef } from '../plugins/refs.js'
import { changeFor } from '../plugins/state.js'
import { ifZero } from '../plugins/zero.js'
import { adapt, elementFor } from './bindings.js'
import { isMarked } from './markers.js'
import { markers, nodesOf } from './outlet.js'
import { show } from './slots.js'

// Whether onMounted waits until the page has been painted, as the effects that it stands for did.
const lateMounted = false

export const INSTANCE = Symbol()
const templates = new WeakMap()

export const define = (target, name, value) =>
  Object.defineProperty(target, name, { value, writable: true, configurable: true })
const resolve = (change, ...values) => (typeof change === 'function' ? change(...values) : change)

/** What every tag has besides Riot's own members. */
const members = {
  show,
  /** For a tag that has a `show` of its own. */
  $show: show,
  ifZero,
  /** Merges `change`, or what it returns for `(state, props)`, into the state at the next update. */
  setState(change, done) {
    this[INSTANCE].changes.push([change, done])
    schedule(this[INSTANCE])
  },
  /** Sets values of the state, unless they are so already. A function gets the old value and returns the new. */
  set(values) {
    const { self, changes } = this[INSTANCE]
    const change = changes.length ? (state) => changeFor(values, state) : changeFor(values, self.state)
    if (change) self.setState(change)
  },
  forceUpdate(done) {
    this[INSTANCE].forced = true
    this.setState(null, done)
  },
  /** Runs `effect` after mounting, and after each update that changes `getValues()`. It may return its clean-up. */
  watch(getValues, effect) {
    this[INSTANCE].watchers.push({ getValues, run: effect })
  },
}

export class TagInstance extends Instance {
  changes = []
  watchers = []

  constructor(self, type, before, host) {
    super()
    if (!templates.has(self.template)) {
      const { html, bindingsData } = self.template
      templates.set(self.template, { hostless: isMarked(self, 'hostless'), template: adapt(html, bindingsData) })
    }
    Object.assign(this, templates.get(self.template))
    for (const name in type.definition) {
      const member = type.definition[name]
      define(self, name, typeof member === 'function' ? member.bind(self) : member)
    }
    for (const name in members) self[name] ??= members[name]
    // Riot reads every member of a definition before it has props, so getters come wrapped.
    if (self.accessors) Object.defineProperties(self, Object.getOwnPropertyDescriptors(self.accessors))
    this.self = self
    this.sameProps = self.sameProps
    self[INSTANCE] = this
    self.state = { ...self.state }
    define(self, 'update', (state) => (batch(() => self.setState(state ?? {}), flush), self))

    if (this.hostless) {
      Object.assign(this, markers(before))
      this.start[Symbol.for('riot-migrate.component')] = self
    } else {
      if (!host || /^(template|slot)$/.test(host.localName))
        before.before((host = elementFor(before.parentNode, type.host ?? self.name)))
      if (host.localName !== self.name) host.setAttribute('is', self.name)
      host[riot.__.globals.DOM_COMPONENT_INSTANCE_PROPERTY] = self
      define(self, 'root', (this.start = this.end = host))
    }
  }

  receiveProps() {
    const { self } = this
    const props = self.mapProps ? self.mapProps(this.given) : this.given
    if (props === this.received) return self.props
    this.received = props
    if (!self.exposed) return withDefaults(props, self.defaultProps)
    const { ref, ...rest } = props
    if (ref !== this.ref) setRef(self, (this.ref = ref))
    return withDefaults(rest, self.defaultProps)
  }

  render() {
    const { self, started, stale } = this
    this.stale = false
    const props = this.receiveProps()
    if (self.getContext) self.context = self.getContext()
    if (!started) {
      this.started = true
      self.props = props
      self.onBeforeMount(props, self.state)
    } else if (props !== self.props) self.onPropsChange?.(props, self.context)

    const { props: oldProps, state: oldState } = self
    const callbacks = []
    let state = oldState
    for (const [change, done] of this.changes.splice(0)) {
      const values = resolve(change, state, props)
      if (values) state = { ...state, ...values }
      if (done) callbacks.push(done.bind(self))
    }
    const changed = props !== oldProps || state !== oldState || stale
    const fromProps = self.stateFromProps?.(props, state)
    if (fromProps) state = { ...state, ...fromProps }
    const wanted = !started || this.forced || (changed && self.shouldUpdate(props, oldProps, state) !== false)
    // The state that those callbacks set has been taken in; a change that they made to the store has not.
    this.dirty = this.stale
    this.forced = false
    if (started && wanted) self.onWillUpdate?.(props, state)
    self.props = props
    self.state = state

    this.afterwards = callbacks
    if (!wanted) return true
    if (started) self.onBeforeUpdate(props, state)
    const snapshot = started && self.takeSnapshot?.(oldProps, oldState)
    this.draw()
    if (started) callbacks.unshift(() => self.onUpdated(props, state, oldProps, oldState, snapshot))
    else this.mounting = true
    return true
  }

  draw() {
    const { self } = this
    if (this.broken) {
      this.broken = false
      this.clear()
      this.recovering = true
      this.later(queues.layout, () => (this.recovering = false))
      if (!self.stateFromError) return
    }
    const { props, state } = self
    self.derived = this.settle(() => self.derive?.(props, state))
    for (const watcher of this.watchers) watch(watcher, watcher.run, watcher.getValues())
    // Each update has a scope of its own, so a function in the template sees the values of the update that made it.
    const scope = { __proto__: self, props, state, ...self.derived }
    if (this.content) return this.content.update(scope)
    const node = this.hostless ? elementFor(this.end.parentNode) : this.start
    this.content = this.template.createDOM(node).clone()
    this.content.mount(node, scope)
    if (this.hostless) this.end.before(...node.childNodes)
  }

  queueEffects() {
    const { self } = this
    if (this.mounting) {
      this.mounting = false
      this.cells.push(...this.watchers)
      this.later(lateMounted ? queues.passive : queues.layout, () => {
        this.mounted = true
        self.onMounted(self.props, self.state)
      })
    }
    for (const callback of this.afterwards) this.later(queues.layout, callback)
    super.queueEffects()
  }

  /** A tag with `stateFromError` or `onCaught` is an error boundary. An error in its fallback goes further up. */
  catch(error) {
    const { self } = this
    if (!(self.stateFromError || self.onCaught) || error?.then || this.recovering) return false
    this.broken = this.forced = true
    self.setState(self.stateFromError?.(error), () => self.onCaught?.(error, { componentStack: '' }))
    return true
  }

  clear() {
    this.content?.unmount(this.self, null, null)
    this.content = null
    for (const node of this.hostless ? nodesOf(this).slice(1, -1) : [...this.start.childNodes]) node.remove()
  }

  unmount() {
    const { self, mounted } = this
    if (this.ref) setRef(self)
    if (mounted) this.attempt(() => self.onBeforeUnmount(self.props, self.state))
    super.unmount()
    this.content?.unmount(self, null, null)
    if (mounted) self.onUnmounted(self.props, self.state)
  }
}
