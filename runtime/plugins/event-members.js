// Handlers get the browser's own events. With this file on the page, those also have the members that React's had:
// `nativeEvent`, `persist()`, `isDefaultPrevented()` and `isPropagationStopped()`.
import { isBox } from './field-types.js'

/**
 * The latest click, under its target. Held so, it keeps no element alive that has left the page.
 * @type {WeakMap<EventTarget, Event>}
 */
let lastClick = new WeakMap()

/** @param {Event} click */
function noteClick(click) {
  lastClick = new WeakMap()
  if (click.target) lastClick.set(click.target, click)
}
addEventListener('click', noteClick, { capture: true })

/**
 * React took a box's click for its change, so that is the native event behind it.
 * @param {Event} event
 */
function nativeEventOf(event) {
  const isChange = event.type === 'input' || event.type === 'change'
  if (!isChange || !isBox(event.target)) return event
  return lastClick.get(event.target) ?? event
}

/** @type {Record<string, (event: Event) => unknown>} */
const members = {
  nativeEvent: nativeEventOf,
  persist: () => () => {},
  isDefaultPrevented: (event) => () => event.defaultPrevented,
  isPropagationStopped: (event) => () => event.cancelBubble,
}

for (const [name, memberOf] of Object.entries(members)) {
  Object.defineProperty(Event.prototype, name, {
    configurable: true,
    /** @this {Event} */
    get() {
      return memberOf(this)
    },
  })
}
