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
