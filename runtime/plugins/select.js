import { control } from './controlled.js'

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
