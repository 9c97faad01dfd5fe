// A template gives a component its children as one block of markup. A package may count, read and clone them, so it
// gets them as React gave them: texts as strings, and each child as an element.
import { isBlockElement, sealedBlocks } from '../compat/blocks.js'
import { htmlForReact } from '../compat/html-props.js'
import { factories } from '../compat/riot-internals.js'
import { renderProps } from '../compat/slots.js'
import { unpack } from '../compat/unpack.js'
import { componentsByTag, Fragment, isElement } from '../hooks/elements.js'
import { BY_PACKAGE } from './elements.js'
import { FRAGMENT } from './kinds.js'

/** @import { Markup, Props } from '../hooks/elements.js' */

/**
 * What has been opened stays the same object, since React passes over what has not changed.
 * @type {WeakMap<object, unknown>}
 */
const opened = new WeakMap()

/** @param {string} name */
const isTagName = (name) => factories.has(name) || Object.hasOwn(componentsByTag, name)

/** @param {unknown[]} list */
function openList(list) {
  const items = list.map(open)
  return items.every((item, at) => Object.is(item, list[at])) ? list : items
}

/** @param {Markup} markup */
function openElement(markup) {
  if (isBlockElement(markup)) {
    const content = sealedBlocks.has(markup.type) ? markup : unpack(markup)
    return content === markup ? markup : open(content)
  }
  const { type: given } = markup
  const { type, props } = typeof given === 'string' && !isTagName(given) ? htmlForReact(given, markup.props) : markup
  return { ...markup, type: type === Fragment ? FRAGMENT : type, props: openProps(props), [BY_PACKAGE]: true }
}

/** @type {(value: unknown) => value is (...given: unknown[]) => unknown} */
const isRenderProp = (value) => typeof value === 'function' && renderProps.has(value)

/** @param {(...given: unknown[]) => unknown} render */
function openingResult(render) {
  /** @param {unknown[]} given */
  const opening = (...given) => open(render(...given))
  return Object.defineProperty(opening, 'length', { value: render.length })
}

/**
 * @param {unknown} value
 * @returns {unknown}
 */
function open(value) {
  if (value === Fragment) return FRAGMENT
  if (isRenderProp(value)) return openingResult(value)
  const isClosed = isElement(value) && !(BY_PACKAGE in value)
  // A list of the app's data may have been changed in place, so lists are looked at each time.
  if (!isClosed) return Array.isArray(value) ? openList(value) : value
  if (!opened.has(value)) opened.set(value, openElement(value))
  return opened.get(value)
}

/**
 * The same object, if there is nothing to open.
 * @param {Props} props
 * @returns {Props}
 */
export function openProps(props) {
  let result = props
  for (const name in props) {
    const given = props[name]
    // Any list but the children is data, which may be long.
    const isData = Array.isArray(given) && name !== 'children'
    const value = isData ? given : open(given)
    if (!Object.is(value, given)) result = { ...result, [name]: value }
  }
  return result
}
