// The scheduler knows a handler by its event being at an element. That also holds for the code after a settled promise,
// which in React came when the event was over. And it holds in the app's own listeners, where React did not batch before 18.
import { alwaysBatch } from '../settings.js'
import { flush, onQuestion, queue } from './queue.js'

/**
 * Hides from the scheduler that the event is at `node`, by which alone it knows a handler.
 * @param {Event} event
 * @param {EventTarget} node
 */
function endHandler(event, node) {
  Object.defineProperty(event, 'currentTarget', {
    configurable: true,
    get() {
      const actual = Reflect.get(Event.prototype, 'currentTarget', event)
      return actual === node ? null : actual
    },
  })
}

/**
 * Gives `promise` back. What follows it is no part of the handler.
 * @template T
 * @param {T} promise
 */
export function unbatched(promise) {
  const { event } = window
  const node = event?.currentTarget
  if (!event || !node) return promise
  // From React 18 on, the update was a microtask too, which the handler's first change had asked for.
  const isDrawnFirst = !alwaysBatch || (queue.due.size > 0 && !queue.isFlushing)
  queueMicrotask(() => {
    endHandler(event, node)
    if (isDrawnFirst) flush(true)
  })
  return promise
}

/**
 * The event that a listener of the app's own is handling.
 * @type {Event | undefined}
 */
let ownEvent

onQuestion('isForeign', (event) => event === ownEvent)

/**
 * What stands for each listener of the app's own.
 * @type {WeakMap<object, EventListener>}
 */
const standIns = new WeakMap()

/** @param {EventListenerOrEventListenerObject | null} listener */
function standInFor(listener) {
  if (!listener) return listener
  /** @type {(this: Element, event: Event) => void} */
  function standIn(event) {
    const outer = ownEvent
    ownEvent = event
    try {
      if (typeof listener === 'function') listener.call(this, event)
      else listener?.handleEvent(event)
    } finally {
      ownEvent = outer
    }
  }
  if (!standIns.has(listener)) standIns.set(listener, standIn)
  return standIns.get(listener)
}

/**
 * `unbatchedOn(element).addEventListener(…)` adds a listener whose changes apply one by one.
 * @param {EventTarget | null | undefined} target
 */
export function unbatchedOn(target) {
  if (!(target instanceof Element)) return target
  /** @param {'addEventListener' | 'removeEventListener'} method */
  const passTo = (method) => {
    return (/** @type {string} */ type, /** @type {EventListener} */ listener, /** @type {object} */ options) =>
      Reflect.apply(target[method], target, [type, standInFor(listener), options])
  }
  return { addEventListener: passTo('addEventListener'), removeEventListener: passTo('removeEventListener') }
}
