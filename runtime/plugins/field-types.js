// Tells the kinds of form field apart, since their events differ. A box is a checkbox or a radio button.

/**
 * The `type` of a field, such as `checkbox` or `select-one`. Anything that has none gives an empty text.
 * @param {EventTarget | null} target
 */
export const typeOf = (target) => (target && 'type' in target ? String(target.type) : '')

/** @type {(target: EventTarget | null) => target is HTMLInputElement} */
export const isBox = (target) => ['checkbox', 'radio'].includes(typeOf(target))
