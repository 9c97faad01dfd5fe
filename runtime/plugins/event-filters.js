// The browser fires some events where React called no handler. These wrap a handler so that it sits those out.
const only = (test) => (handler) => handler && ((event) => test(event) && handler(event))

/** For `onbeforeinput`, which also precedes a deletion. */
export const whenInserting = only(({ inputType }) => inputType.startsWith('insert'))

/** For an `oninput` around fields, which also hears editable text. */
export const whenField = only(({ target }) => target.matches('input, select, textarea'))

/** For `onselectionchange`, which also follows a new value. */
export const whenFocused = only(({ target }) => target === document.activeElement)
