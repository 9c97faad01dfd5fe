// JSX's `{...props}` on an element, as `ref={ spread(props) }`: it sets them by React's names and rules. Riot's own
// spread takes HTML's names, and no style object or ref. The props may hold any handler, so this also loads
// bubbling.js and focus.js.
import { reactVersion } from '../settings.js'
import { attributeName, eventFor } from './attribute-names.js'
import './bubbling.js'
import './focus.js'
import { setRef } from './refs.js'
import { FLAGS, setAttribute } from './set-attribute.js'

/** @import { Props } from './plugin-list.js' */
/** @import { PageElement, SetHandler } from './set-attribute.js' */

/** The props that are React's own, and never reach an element. */
const NOT_FOR_ELEMENT = /^(children$|key$|suppress)/

/**
 * The props under the names that the page has for them.
 * @param {Element} node
 * @param {Props} props
 */
function attributesFor(node, props) {
  /** @type {Props} */
  const attributes = {}
  for (const name in props) {
    if (name === 'dangerouslySetInnerHTML') attributes.innerHTML = Object(props[name]).__html
    else if (!NOT_FOR_ELEMENT.test(name)) attributes[attributeName(node, name)] = props[name]
  }
  // Before React 19, a box that was given `value={undefined}` got an empty value.
  if (reactVersion < 19 && 'value' in props && (props.type === 'checkbox' || props.type === 'radio')) {
    attributes.value ??= ''
  }
  return attributes
}

/** @param {string} name */
const hasOwnTurn = (name) => ['type', 'src', 'srcdoc', 'ref'].includes(name)

/**
 * Sets all of `props` on an element, and removes what `old` had besides. Returns the next call's `old`.
 * @param {PageElement} node
 * @param {Props} props
 * @param {Props | undefined} old
 * @param {SetHandler} setHandler
 */
export function setAttributes(node, props, old, setHandler) {
  const attributes = attributesFor(node, props)
  /** @param {string} name */
  const set = (name) => setAttribute(node, name, attributes[name], old?.[name], setHandler)

  // What a field's value means depends on its type, and how a source loads depends on all the rest.
  set('type')
  for (const name in old) if (!(name in attributes) && !hasOwnTurn(name)) set(name)
  for (const name in attributes) if (!hasOwnTurn(name)) set(name)
  set('src')
  set('srcdoc')
  // A field has its value by the time that its ref is called.
  set('ref')
  return attributes
}

/** @type {(value: unknown) => value is EventListener} */
const isListener = (value) => typeof value === 'function'

/**
 * In a plain tag, a handler is a listener on its element.
 * @type {SetHandler}
 */
function listen(node, name, handler, old) {
  const { type, isCapture } = eventFor(name)
  if (isListener(old)) node.removeEventListener(type, old, isCapture)
  if (isListener(handler)) node.addEventListener(type, handler, isCapture)
}

/**
 * The attributes that an element has from its template.
 * @param {Element} node
 * @returns {Props}
 */
export function fixedAttributes(node) {
  return Object.fromEntries([...node.attributes].map(({ name, value }) => [name, FLAGS.has(name) ? true : value]))
}

/**
 * What each element had before its first spread, and what it has now. An attribute that a spread drops falls back.
 * @type {WeakMap<Element, { fixed: Props, shown: Props }>}
 */
const records = new WeakMap()

/**
 * Makes a `ref`, which Riot calls with the element, and with null when that leaves. The later of two props wins.
 * @param {(Props | null | undefined)[]} objects
 * @param {SetHandler} setHandler
 * @returns {(node: PageElement | null) => void}
 */
export function spreadWith(objects, setHandler) {
  /** @type {PageElement | undefined} */
  let element
  return (node) => {
    if (!node) return element && setRef(element, undefined)
    element = node
    const record = records.get(node)
    const fixed = record?.fixed ?? fixedAttributes(node)
    const shown = setAttributes(node, Object.assign({}, fixed, ...objects), record?.shown ?? fixed, setHandler)
    records.set(node, { fixed, shown })
  }
}

/** @param {(Props | null | undefined)[]} objects */
export const spread = (...objects) => spreadWith(objects, listen)
