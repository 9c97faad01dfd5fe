// A field with a bound `value` or `checked` shows just that, also after a key or a click that the app refused.
const bound = new WeakMap()

function choose(select, value, property) {
  const values = (select.multiple ? [...value] : [value]).map(String)
  const options = [...select.options]
  const match = options.find((option) => option.value === values[0]) ?? options.find((option) => !option.disabled)
  for (const option of options) {
    const chosen = select.multiple ? values.includes(option.value) : option === match
    if (chosen || select.multiple) option.selected = option[property] = chosen
  }
}

/** Binds `value`, `checked`, `defaultValue` or `defaultChecked`. Returns what to do once a select has its options. */
export function bindField(node, name, value) {
  const values = bound.get(node) ?? {}
  const first = !(name in values)
  bound.set(node, Object.assign(values, { [name]: value }))
  return () => {
    if (value == null) return
    if (name === 'checked' && first) node.defaultChecked = value
    // A first text that arrives as content leaves the caret at the start.
    if (name === 'value' && first && node.type === 'textarea') node.value = node.defaultValue = value
    if (!name.startsWith('default')) return restoreField(node)
    if (node.options) return first && choose(node, value, 'defaultSelected')
    // A field that has been written to no longer follows its default, which then counts only for a reset.
    const live = name === 'defaultValue' ? 'value' : 'checked'
    if (node.type === 'textarea') node[name] = value
    if (first && values[live] == null) node[live] = value
    node[name] = value
  }
}

export function restoreField(node, withGroup) {
  const { value, checked } = bound.get(node) ?? {}
  if (checked != null) node.checked = checked
  // The others come last, and so win if two of a group are bound as checked.
  if (withGroup && node.type === 'radio')
    for (const radio of document.getElementsByName(node.name)) if (radio !== node) restoreField(radio)
  if (value == null) return
  if (node.options) return choose(node, value, 'selected')
  // Writing moves the caret, and would turn a half-typed `1.0` into `1`.
  const isNumber = node.type === 'number'
  if (isNumber && node.value !== '' ? node.value != value : node.value !== `${value}`) node.value = value
  if (node.defaultValue !== node.value && !(isNumber && node === document.activeElement)) node.defaultValue = node.value
}
