// React's `defaultValue` and `defaultChecked`, as `ref={ startValue(text) }` and `ref={ startChecked(isOn) }`: how a
// field starts, and what a reset gives it. Once written to, a field follows a new default only when it is reset.
import { choose, restore } from './controlled.js'
import { later } from './queue.js'

/** @typedef {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} Field */

/**
 * Makes a helper that calls `write` after each update, if there is a value.
 * @template {Field} Kind
 * @param {(field: Kind, value: unknown, isFirst: boolean) => void} write
 * @returns {(value: unknown) => (field: Kind | null) => void}
 */
function defaultHelper(write) {
  const started = new WeakSet()
  return (value) => (field) => {
    if (!field) return
    const isFirst = !started.has(field)
    started.add(field)
    if (value != null) later(() => write(field, value, isFirst))
  }
}

export const startValue = defaultHelper((field, value, isFirst) => {
  if ('options' in field) {
    if (isFirst) choose(field, value, 'defaultSelected')
    return
  }
  const text = `${value}`
  // A textarea gets its default before its value as well: that leaves the caret at the start, as React did.
  if (field.type === 'textarea') field.defaultValue = text
  // One that starts empty has not been written to.
  if (isFirst && text) field.value = text
  field.defaultValue = text
  restore(field)
})

export const startChecked = defaultHelper((/** @type {HTMLInputElement} */ box, value, isFirst) => {
  if (isFirst) box.checked = Boolean(value)
  box.defaultChecked = Boolean(value)
  restore(box)
})
