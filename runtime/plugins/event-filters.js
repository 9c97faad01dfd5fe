// The browser fires some events where React called no handler. These wrap a handler so that it sits those out.

/** @typedef {((event: Event) => unknown) | null | undefined} Handler */

/**
 * @param {(event: Event) => boolean} isWanted
 * @returns {(handler: Handler) => Handler}
 */
const onlyWhen = (isWanted) => (handler) => {
  if (!handler) return handler
  return (event) => {
    if (isWanted(event)) handler(event)
  }
}

/** For `onbeforeinput`, which also precedes a deletion. */
export const whenInserting = onlyWhen((event) => event instanceof InputEvent && event.inputType.startsWith('insert'))

/** For an `oninput` around fields, which also hears editable text. */
export const whenField = onlyWhen(
  ({ target }) => target instanceof Element && target.matches('input, select, textarea'),
)

/** For `onselectionchange`, which also follows a new value. */
export const whenFocused = onlyWhen(({ target }) => target === document.activeElement)

/** For `onmouseenter` on a button or a field that may be disabled. */
export const whenEnabled = onlyWhen(({ currentTarget }) => !Reflect.get(Object(currentTarget), 'disabled'))

/**
 * That of the last `over` or `out` event, which comes just before an `enter` or a `leave`.
 * @type {EventTarget | null}
 */
let innermost = null

/** @param {Event} event */
function noteInnermost({ target }) {
  innermost = target
}
for (const type of ['mouseover', 'mouseout', 'pointerover', 'pointerout']) addEventListener(type, noteInnermost, true)

/**
 * For an `onmouseenter` or `onmouseleave` that may read its event's `target`. In React, that was the innermost element.
 * @param {Handler} handler
 */
export function withInnerTarget(handler) {
  return (/** @type {Event} */ event) => {
    const value = innermost ?? event.target
    handler?.(Object.defineProperty(event, 'target', { value, configurable: true, enumerable: true }))
  }
}
