// Props on a custom element, by the rules of React 19: a value becomes a property if the element has one of that name,
// and otherwise an attribute. A function under a name that starts with `on` listens for that event.

/** @import { Props } from './plugin-list.js' */

/**
 * @param {Element} node
 * @param {string} name
 * @param {unknown} value
 * @param {unknown} old
 */
export function setCustom(node, name, value, old) {
  if (name.startsWith('on') && typeof (value ?? old) === 'function') {
    const type = name.slice('on'.length)
    node.removeEventListener(type, /** @type {EventListener} */ (old))
    node.addEventListener(type, /** @type {EventListener} */ (value))
  } else if (name in node) {
    Object.assign(node, { [name]: value })
  } else if (value == null || value === false) {
    node.removeAttribute(name)
  } else {
    node.setAttribute(name, value === true ? '' : `${value}`)
  }
}

/** @type {WeakMap<Element, Props>} */
const lastValues = new WeakMap()

/**
 * `ref={ properties({ name: value }) }`
 * @param {Props} values
 * @returns {(node: Element | null) => void}
 */
export const properties = (values) => (node) => {
  if (!node) return
  const old = lastValues.get(node) ?? {}
  lastValues.set(node, values)
  for (const name in values) {
    if (values[name] !== old[name]) setCustom(node, name, values[name], old[name])
  }
}
