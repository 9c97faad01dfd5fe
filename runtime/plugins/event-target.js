// React's events were plain objects, so a handler could give one another `target` before passing it on. With this file
// on the page, the browser's events take that too.

/** @type {WeakMap<Event, unknown>} */
const given = new WeakMap()
const browsers = Object.getOwnPropertyDescriptor(Event.prototype, 'target')

Object.defineProperty(Event.prototype, 'target', {
  ...browsers,
  get() {
    return given.has(this) ? given.get(this) : browsers?.get?.call(this)
  },
  set(target) {
    given.set(this, target)
    // Each handler of the browser's own comes after a microtask, and has to see the real one again.
    queueMicrotask(() => given.delete(this))
  },
})
