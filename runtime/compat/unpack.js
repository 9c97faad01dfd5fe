// A slot arrives as one block of markup, where React gave each child as an element. For a component that looks into its
// children, this reads the block's template and gives those elements.
import { componentsByTag, element, elementHooks, Fragment, isElement, marked, tag } from '../hooks/elements.js'
import { fixedAttributes } from '../plugins/attributes.js'
import { withDefaults } from '../plugins/props.js'
import { createBlock, listReader, typeAt } from './bindings.js'
import { blockElement, isBlockElement } from './blocks.js'
import { parseHtml } from './dom-nodes.js'
import { htmlForReact } from './html-props.js'
import { propsFromAttributes } from './prop-names.js'
import { bindingTypes, isSimple, isText } from './riot-internals.js'
import { keyedPropsReader, readAttributes, slotReader, slotValue } from './slots.js'
import { defaultsOf } from './tag-factories.js'
import { isRun, textValue } from './text-holes.js'

/** @import { Block } from './blocks.js' */
/** @import { Binding, EachBinding, Expression, TagBinding, Template } from './riot-internals.js' */
/** @import { Reader } from './slots.js' */

/** An attribute that the compiler has added, for a binding to find its element by. */
const COMPILER_ATTRIBUTE = /^expr\d+$/

/** The compiler writes these as `<path/>`. Read outside an `<svg>`, that would take in all that follows it. */
const SELF_CLOSED_SHAPE = /<(circle|ellipse|line|path|polygon|polyline|rect|stop|use)( (?:"[^"]*"|[^">])*)?\/>/g

/** @param {Binding} binding */
const isForRoot = (binding) => !binding.selector

/**
 * @param {Element} node
 * @param {TagBinding} binding
 * @returns {Reader}
 */
function tagReader(node, binding) {
  const readProps = keyedPropsReader(binding, createBlock)
  // In `<li is="todo-item">` the element is the tag's root. These others only hold its place.
  const isPlaceholder = node.localName === 'template' || node.localName === 'slot' || node.localName.includes('-')
  const host = isPlaceholder ? undefined : node.localName
  return (scope) => {
    const name = typeAt(binding, scope)
    const factory = Object.hasOwn(componentsByTag, name) ? undefined : binding.getComponent(name)
    if (!factory) return element(componentsByTag[name] ?? name, readProps(scope))
    return element(tag(name, host), withDefaults(readProps(scope), defaultsOf(factory)))
  }
}

/**
 * @param {Element} node
 * @param {Expression[]} attributes Those that it binds.
 * @param {Block} content
 * @returns {Reader}
 */
function htmlElementReader(node, attributes, content) {
  const fixed = fixedAttributes(node)
  for (const name in fixed) {
    if (COMPILER_ATTRIBUTE.test(name)) delete fixed[name]
  }
  const readChildren = content.html ? slotReader(content) : () => undefined
  return (scope) => {
    const { props } = htmlForReact(node.localName, propsFromAttributes(readAttributes(attributes, scope, fixed)))
    return element(node.localName, { ...props, children: readChildren(scope) })
  }
}

/**
 * @param {Element} node
 * @param {Binding | undefined} own Its own binding.
 * @param {string} html Its content.
 * @param {Binding[]} bindings Those of its content.
 * @returns {Reader}
 */
function elementReader(node, own, html, bindings) {
  if (own?.type === bindingTypes.TAG) return tagReader(node, own)
  const expressions = own && isSimple(own) ? own.expressions : []
  // The texts that stand straight inside an element are in its own binding, but belong to its content.
  const texts = expressions.filter(isText)
  const content = createBlock(html, texts.length ? [{ expressions: texts }, ...bindings] : bindings)
  if (node.localName === 'template') return (scope) => unpack(blockElement(content, scope))
  const attributes = expressions.filter((expression) => !isText(expression))
  return htmlElementReader(node, attributes, content)
}

/**
 * Reads the element that has an `if` or an `each`, as if it had neither.
 * @param {Element} node
 * @param {Template} template
 */
function bodyReader(node, { html, bindingsData = [] }) {
  const own = bindingsData.find(isForRoot)
  const others = bindingsData.filter((binding) => binding !== own)
  return elementReader(node, own, html ?? '', others)
}

/**
 * An item of a list. Several values stand for a fragment, unless they are the branches of one condition.
 * @param {unknown} content
 * @param {unknown} key
 */
function withKey(content, key) {
  const shown = [content].flat().filter((value) => value !== false)
  if (shown.length === 1 && isElement(shown[0])) return marked({ ...shown[0], key })
  return key == null || !shown.length ? content : element(Fragment, { key }, content)
}

/**
 * @param {Element} node
 * @param {EachBinding} binding
 * @returns {Reader}
 */
function eachReader(node, binding) {
  const readItems = listReader(binding)
  const readBody = bodyReader(node, binding.template)
  return (scope) => readItems(scope).map((item) => item && withKey(readBody(item.scope), item.key))
}

/**
 * @param {ChildNode} node
 * @param {number} place Its index among the nodes of its block.
 * @param {Binding[]} bindings
 * @returns {Reader}
 */
function textReader(node, place, bindings) {
  const texts = bindings.filter(isSimple).find(isForRoot)?.expressions
  const expression = texts?.find(({ childNodeIndex }) => childNodeIndex === place)
  return expression ? (scope) => textValue(expression, scope) : () => node.nodeValue
}

/**
 * @param {ChildNode} node
 * @param {number} place
 * @param {Binding[]} bindings All those of the block.
 * @returns {Reader}
 */
function childReader(node, place, bindings) {
  if (!(node instanceof Element)) return textReader(node, place, bindings)
  const own = bindings.find(({ selector }) => selector && node.matches(selector))
  if (own?.type === bindingTypes.SLOT) return (scope) => slotValue(scope, own.name)
  if (own?.type === bindingTypes.EACH) return eachReader(node, own)
  if (own?.type === bindingTypes.IF) {
    const readBody = bodyReader(node, own.template)
    return (scope) => (own.evaluate(scope) ? readBody(scope) : false)
  }
  const inner = bindings.filter(({ selector }) => selector && node.querySelector(selector))
  return elementReader(node, own, node.innerHTML, inner)
}

/** @type {WeakMap<Block, Reader[]>} */
const readersByBlock = new WeakMap()

/** @param {Block} block */
function readersOf(block) {
  const known = readersByBlock.get(block)
  if (known) return known
  const { childNodes } = parseHtml(block.html.replace(SELF_CLOSED_SHAPE, '<$1$2></$1>'))
  const readers = [...childNodes].map((node, place) => childReader(node, place, block.bindings))
  readersByBlock.set(block, readers)
  return readers
}

/**
 * A slot as the children that it holds: one value, or an array of them. Anything else comes back as it is.
 * @param {unknown} children
 * @returns {unknown}
 */
export function unpack(children) {
  if (!isBlockElement(children)) return children
  children.unpacked ??= readersOf(children.type).flatMap((read) => {
    const value = read(children.scope)
    // A text with values in it was several children. A list is one.
    return isRun(value) ? value : [value]
  })
  const { unpacked } = children
  return unpacked.length > 1 ? unpacked : unpacked[0]
}
elementHooks.unpack = unpack
