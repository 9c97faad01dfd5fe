// Sets one value on an element by React's rules: an attribute, a handler, a style object, a ref, or what a field shows.
import { reactVersion } from '../settings.js'
import { safeAddress } from './addresses.js'
import { FIELD_PROPS, isCustomElement } from './attribute-names.js'
import { autofocus } from './autofocus.js'
import { keepSelected } from './controlled.js'
import { setCustom } from './custom-elements.js'
import { startChecked, startValue } from './field-defaults.js'
import { isBox } from './field-types.js'
import { keepChecked, keepValue } from './fields.js'
import { setAction } from './form-actions.js'
import { setRef } from './refs.js'
import { setStyle } from './style.js'

/** @import { Field } from './field-defaults.js' */

/**
 * @typedef {Element & HTMLOrSVGElement & ElementCSSInlineStyle} PageElement An element of HTML or SVG.
 * @typedef {(node: Element, name: string, handler: unknown, old: unknown) => void} SetHandler
 *   Plain and compat tags each have their own. `name` is the attribute without its `on`.
 */

/** The attributes that are either there or not. */
export const FLAGS = new Set(
  `allowfullscreen async autoplay controls default defer disabled disablepictureinpicture disableremoteplayback
  formnovalidate hidden inert itemscope loop multiple muted novalidate open playsinline readonly required reversed
  selected`.split(/\s+/),
)

/** The attributes that are a flag when they are given `true`, and may also hold a text. */
const FLAGS_WITH_TEXT = new Set(['download', 'capture'])

/** The attributes in which `true` and `false` are written out. */
const SPELLS_BOOLEANS = /^(data-|aria-|contenteditable|draggable|spellcheck|focusable|value)/

const ADDRESSES = new Set(['src', 'href', 'xlink:href', 'action', 'formaction', 'data'])

const NAMESPACES = new Map([
  ['xlink', 'http://www.w3.org/1999/xlink'],
  ['xml', 'http://www.w3.org/XML/1998/namespace'],
])

/** @type {(node: Element) => node is Field} */
const isField = (node) => ['input', 'select', 'textarea'].includes(node.localName)

/**
 * @param {Field} field
 * @param {string} name One of `FIELD_PROPS`.
 * @param {unknown} value
 */
function setFieldProp(field, name, value) {
  if (name === 'defaultValue') return startValue(value)(field)
  if (name === 'defaultChecked') return startChecked(value)(/** @type {HTMLInputElement} */ (field))
  if (name === 'checked') {
    if (isBox(field)) keepChecked(value)(field)
    return
  }
  if ('options' in field) return keepSelected(value)(field)
  // Without a value, these have the browser's own label.
  if (field.type === 'submit' || field.type === 'reset') return setText(field, name, textFor(field, name, value))
  if (field.type !== 'checkbox' && field.type !== 'radio') return keepValue(value)(field)
  // A box's value is what it sends, and not what it shows.
  if (value != null) field.value = `${value}`
}

/**
 * Whether a custom element decides for itself what a name means.
 * @param {string} name
 */
function isUpToCustomElement(name) {
  const isStandardHandler = name.startsWith('on') && name in HTMLElement.prototype
  return !isStandardHandler && !/^(class$|data-|aria-)/.test(name)
}

/**
 * @param {Element} node
 * @param {string} name
 * @param {unknown} value
 */
function setFlag(node, name, value) {
  const needsProperty = name === 'muted' || (name === 'selected' && node.localName !== 'option')
  if (needsProperty) Object.assign(node, { [name]: value })
  else node.toggleAttribute(name, Boolean(value))
}

/**
 * The text of an attribute, or null if the element is to have none.
 * @param {Element} node
 * @param {string} name
 * @param {unknown} value
 */
function textFor(node, name, value) {
  if (value == null || typeof value === 'function') return null
  if (value === true && FLAGS_WITH_TEXT.has(name)) return ''
  if (typeof value === 'boolean') return SPELLS_BOOLEANS.test(name) || isCustomElement(node) ? `${value}` : null
  if (reactVersion >= 19 && typeof value === 'string' && ADDRESSES.has(name)) {
    return name === 'src' && value === '' ? null : safeAddress(value)
  }
  // An object is left for the browser to convert, since it may be one of its trusted types.
  return /** @type {string} */ (value)
}

/**
 * @param {Element} node
 * @param {string} name
 * @param {string | null} text
 */
function setText(node, name, text) {
  if (text === null) return node.removeAttribute(name)
  const namespace = name.includes(':') ? NAMESPACES.get(name.split(':')[0]) : undefined
  if (namespace) node.setAttributeNS(namespace, name, text)
  else node.setAttribute(name, text)
}

/**
 * @param {PageElement} node
 * @param {string} name The page's name for it, and not React's.
 * @param {unknown} value
 * @param {unknown} old
 * @param {SetHandler} setHandler
 */
export function setAttribute(node, name, value, old, setHandler) {
  // The user may have edited a field, so it is written even if its value has stayed.
  if (FIELD_PROPS.has(name) && isField(node)) return setFieldProp(node, name, value)
  if (value === old) return
  if (name === 'ref') return setRef(node, value)
  if (name === 'style') return setStyle(node, value, old)
  if (name === 'autofocus') return autofocus(node, Boolean(value))
  if (name === 'innerHTML') {
    Object.assign(node, { innerHTML: value ?? '' })
    return
  }
  if (reactVersion >= 19 && isCustomElement(node) && isUpToCustomElement(name)) return setCustom(node, name, value, old)
  if (name.startsWith('on')) return setHandler(node, name.slice('on'.length), value, old)
  // Before React 19, `inert` was an attribute like any other.
  if (FLAGS.has(name) && (name !== 'inert' || reactVersion >= 19)) return setFlag(node, name, value)
  if (reactVersion >= 19 && (name === 'action' || name === 'formaction')) setAction(node, name, value, setHandler)
  setText(node, name, textFor(node, name, value))
}
