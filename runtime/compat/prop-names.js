// A template names attributes as HTML does, and spells their fixed values as text. Code that reads a child's props
// expects React's names and types.

/** @import { Props } from '../hooks/elements.js' */

const PROP_NAMES = new Map([
  ['class', 'className'],
  ['for', 'htmlFor'],
  ['oninput', 'onChange'],
  ['ondblclick', 'onDoubleClick'],
  ['tabindex', 'tabIndex'],
  ['readonly', 'readOnly'],
  ['maxlength', 'maxLength'],
])

/** Splits the name of a handler where React's has a capital: `onkeydown` into `key` and `down`. */
const HANDLER = /^on(key|mouse|pointer|touch|drag|animation|transition|context)?(.*)/

/** @param {string} word */
const capitalised = (word) => word.charAt(0).toUpperCase() + word.slice(1)

/** @param {string} name */
export const camelCase = (name) => name.replace(/[-:](.)/g, (_match, letter) => letter.toUpperCase())

/** @param {string} attribute */
function propName(attribute) {
  const known = PROP_NAMES.get(attribute)
  if (known) return known
  return attribute.replace(HANDLER, (_match, first = '', rest) => `on${capitalised(first)}${capitalised(rest)}`)
}

/**
 * The style object for the text of a `style` attribute.
 * @param {string} text
 */
export function styleObject(text) {
  const rules = [...text.matchAll(/([\w-]+)\s*:\s*([^;]*)/g)]
  return Object.fromEntries(rules.map(([, name, value]) => [name.startsWith('--') ? name : camelCase(name), value]))
}

/**
 * @param {Props} attributes
 * @returns {Props}
 */
export function propsFromAttributes(attributes) {
  const props = Object.fromEntries(Object.entries(attributes).map(([name, value]) => [propName(name), value]))
  if (typeof props.style === 'string') props.style = styleObject(props.style)
  if (typeof props.tabIndex === 'string') props.tabIndex = Number(props.tabIndex)
  return props
}
