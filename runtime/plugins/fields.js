// `ref={ keepValue(text) }` and `ref={ keepChecked(isOn) }`: the field shows just that, whatever is typed or clicked.
import { control, writers } from './controlled.js'

const started = new WeakSet()
const isFirst = (node) => !started.has(node) && started.add(node)

export const keepValue = (value) =>
  control('input', (node) => {
    if (value == null) return
    // A first text that arrives as content leaves the caret at the start.
    if (isFirst(node) && node.type === 'textarea') node.value = node.defaultValue = value
    // Writing moves the caret, and would turn a half-typed `1.0` into `1`.
    const isNumber = node.type === 'number'
    if (isNumber && node.value !== '' ? node.value != value : node.value !== `${value}`) node.value = value
    if (node.defaultValue !== node.value && !(isNumber && node === document.activeElement))
      node.defaultValue = node.value
  })

export const keepChecked = (checked) =>
  control('change', (node, change) => {
    if (checked == null) return
    // A box is ticked before its click is handled. Setting it back now would hide that from its `onchange`.
    const { type, target, eventPhase } = window.event ?? {}
    if (target === node && type === 'click' && eventPhase && node.checked !== Boolean(checked))
      return void setTimeout(() => writers.get(node)(node))
    if (isFirst(node)) node.defaultChecked = checked
    node.checked = checked
    // The click has unchecked another of its group. Those come last, and so win if two are bound as checked.
    if (change && node.type === 'radio')
      for (const radio of document.getElementsByName(node.name)) if (radio !== node) writers.get(radio)?.(radio)
  })
