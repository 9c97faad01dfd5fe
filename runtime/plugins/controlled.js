// Controlled fields, which show the app's value whatever the user does. Riot writes a bound value only when it changes,
// so a key or a click that the app refuses would stay in the field.
import { later } from './queue.js'

/**
 * For each controlled field, the function that writes the app's value into it.
 * @type {WeakMap<Element, (event?: Event) => void>}
 */
const writers = new WeakMap()

/**
 * Sets a field back to the app's value, if it is controlled.
 * @param {Element} field
 * @param {Event} [event] The edit that calls for this.
 */
export function restore(field, event) {
  writers.get(field)?.(event)
}

/**
 * Makes a `ref` that calls `write` after each update of the field's tag, and after each edit.
 * @template {Element} Field
 * @param {string} editType The type of the event that reports an edit.
 * @param {(field: Field, event?: Event) => void} write
 * @returns {(field: Field | null) => void}
 */
export const control = (editType, write) => (field) => {
  if (!field) return
  /** @param {Event} [event] */
  const restoreLater = (event) => later(() => restore(field, event))
  // An edit waits for one more round, in which the changes that its handlers have led to are drawn.
  if (!writers.has(field)) field.addEventListener(editType, (event) => later(() => restoreLater(event)))
  writers.set(field, (event) => write(field, event))
  restoreLater()
}

/**
 * Selects the options with that value. A value that no option has gives the first that can be chosen.
 * @param {HTMLSelectElement} select
 * @param {unknown} value A list, if several options can be chosen.
 * @param {'selected' | 'defaultSelected'} property
 */
export function choose(select, value, property) {
  const options = [...select.options]

  /** @type {(option: HTMLOptionElement, isChosen: boolean) => void} */
  function mark(option, isChosen) {
    option[property] = isChosen
    option.selected = isChosen
  }

  if (select.multiple) {
    const values = Array.from(/** @type {Iterable<unknown>} */ (value), String)
    for (const option of options) mark(option, values.includes(option.value))
    return
  }
  const match = options.find((option) => option.value === String(value)) ?? options.find((option) => !option.disabled)
  if (match) mark(match, true)
}

/**
 * `ref={ keepSelected(value) }` has a select show just that value, also among options that come later.
 * @param {unknown} value
 */
export const keepSelected = (value) =>
  control('change', (/** @type {HTMLSelectElement} */ select) => {
    if (value != null) choose(select, value, 'selected')
  })
