// React's `value` and `checked`, as `ref={ keepValue(text) }` and `ref={ keepChecked(isOn) }`: the field shows just
// that, whatever is typed or clicked. With null or undefined it is left to the user.
import { control, restore } from './controlled.js'

/** @typedef {HTMLInputElement | HTMLTextAreaElement} TextField */

/** The fields that have had their first value. */
const started = new WeakSet()

/**
 * @param {TextField} field
 * @param {unknown} value
 */
function writeValue(field, value) {
  const text = `${value}`
  // A first text that arrives as content leaves the caret at the start.
  if (!started.has(field) && field.type === 'textarea') {
    field.defaultValue = text
    field.value = text
  }
  started.add(field)

  // Writing moves the caret, and would turn a half-typed `1.0` into `1`. So a number is compared loosely.
  const isNumber = field.type === 'number'
  const isShown = isNumber && field.value !== '' ? field.value == value : field.value === text
  if (!isShown) field.value = text

  const isTypingNumber = isNumber && field === document.activeElement
  const isMissing = field.localName === 'input' && !field.hasAttribute('value')
  if ((isMissing || field.defaultValue !== field.value) && !isTypingNumber) field.defaultValue = field.value
}

/** @param {unknown} value */
export const keepValue = (value) =>
  control('input', (/** @type {TextField} */ field) => {
    if (value != null) writeValue(field, value)
  })

/** @param {HTMLInputElement} box */
function isBeingClicked(box) {
  const { event } = window
  return event?.type === 'click' && event.target === box && event.eventPhase !== Event.NONE
}

/**
 * @param {HTMLInputElement} box
 * @param {boolean} isChecked
 * @param {Event} [edit]
 */
function writeChecked(box, isChecked, edit) {
  // A box is ticked before its click is handled. Setting it back now would hide that from its `onchange`.
  if (box.checked !== isChecked && isBeingClicked(box)) {
    setTimeout(() => restore(box))
    return
  }
  if (!started.has(box)) box.defaultChecked = isChecked
  started.add(box)
  box.checked = isChecked

  if (!edit || box.type !== 'radio') return
  // The click has unchecked another of its group. Those come last, and so win if two are bound as checked.
  for (const radio of document.getElementsByName(box.name)) {
    if (radio !== box) restore(radio)
  }
}

/** @param {unknown} checked */
export const keepChecked = (checked) =>
  control('change', (/** @type {HTMLInputElement} */ box, edit) => {
    if (checked != null) writeChecked(box, Boolean(checked), edit)
  })
