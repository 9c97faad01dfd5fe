// Riot writes a bound value only when it changes, so a key or a click that the app refuses would stay in the field.
import { later } from './queue.js'

/** What sets each controlled field back. */
export const writers = new WeakMap()

/** A `ref` that calls `write(field)` after each update of its tag, and `write(field, event)` after those of an event. */
export const control = (type, write) => (node) => {
  if (!node) return
  const restore = (event) => later(() => writers.get(node)(node, event))
  if (!writers.has(node)) node.addEventListener(type, (event) => later(() => restore(event)))
  writers.set(node, write)
  restore()
}

/** `property` is `selected` or `defaultSelected`. A value that no option has gives the first that can be chosen. */
export function choose(select, value, property) {
  const { multiple } = select
  const values = (multiple ? [...value] : [value]).map(String)
  const options = [...select]
  const match = options.find((option) => option.value === values[0]) ?? options.find((option) => !option.disabled)
  for (const option of options) {
    const chosen = multiple ? values.includes(option.value) : option === match
    if (chosen || multiple) option.selected = option[property] = chosen
  }
}

/** `<select ref={ keepSelected(value) }>` shows just that value, also among options that come later. */
export const keepSelected = (value) => control('change', (node) => value == null || choose(node, value, 'selected'))
