// Markup that a template gives to a route arrives as a slot: a closed piece of that template. Two slots are never the
// same thing, even if both hold `<Page />`. React kept the state of a `Page` that two routes show, so slots are opened.
import { unpack } from '../compat/children.js'
import { isElement, marked } from '../hooks/elements.js'

/** @import { Markup } from '../hooks/elements.js' */

/** @type {WeakMap<Markup, Markup>} The same slot has to give the same element, or its component would update. */
const openedSlots = new WeakMap()

/**
 * A slot that holds one component, as the element of that component. Anything else comes back as it is.
 * @param {unknown} content
 * @returns {unknown}
 */
export function openSlot(content) {
  if (!isElement(content)) return content
  if (openedSlots.has(content)) return openedSlots.get(content)

  const inner = unpack(content)
  const holdsOneComponent = inner !== content && isElement(inner) && typeof inner.type === 'function'
  if (!holdsOneComponent) return content

  const props = { ...inner.props }
  if (props.children) props.children = openSlot(props.children)
  const opened = marked({ ...inner, props })
  openedSlots.set(content, opened)
  return opened
}
