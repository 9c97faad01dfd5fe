// `ref={ startValue(text) }` and `ref={ startChecked(isOn) }`: how a field starts, and what a reset gives it.
import { choose, writers } from './controlled.js'
import { later } from './queue.js'

const startsWith = (name, live) => {
  const started = new WeakSet()
  return (value) => (node) => {
    if (!node) return
    const isFirst = !started.has(node)
    started.add(node)
    if (value == null) return
    later(() => {
      if (node.options) return isFirst && choose(node, value, 'defaultSelected')
      // A field that has been written to no longer follows its default, which then counts only for a reset.
      if (node.type === 'textarea') node[name] = value
      if (isFirst) node[live] = value
      node[name] = value
      writers.get(node)?.(node)
    })
  }
}

export const startValue = startsWith('defaultValue', 'value')
export const startChecked = startsWith('defaultChecked', 'checked')
