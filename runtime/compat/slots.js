// The props that a compat template passes to a tag. Slots are among them, as `children` and other markup were in React,
// so a tag can test them and hand them on.
import { blockElement } from './blocks.js'
import { parseHtml } from './dom-nodes.js'
import { bindingTypes, innerScope, isSimple, nameOf } from './riot-internals.js'
import { textValue } from './text-holes.js'

/** @import { Props } from '../plugins/plugin-list.js' */
/** @import { Block, CreateBlock } from './blocks.js' */
/** @import { Expression, Scope, TagBinding } from './riot-internals.js' */

/** @typedef {(scope: Scope) => unknown} Reader Gives what a part of a template comes to in a scope. */

/**
 * The prop under which a slot arrives.
 * @param {string} name
 */
const slotProp = (name) => (name === 'default' ? 'children' : name)

/**
 * What a `<slot>` shows. A plain tag with `slotsAsProps` has that among its `inputs`.
 * @param {Scope} scope
 * @param {string} name
 */
export function slotValue(scope, name) {
  const props = scope.hasSlotsAsProps ? /** @type {Props} */ (scope.inputs) : scope.props
  return props[slotProp(name)]
}

/**
 * Reads a slot's markup as a value. One that is just a text, an expression or a condition is as true or false as that
 * is.
 * @param {Block} block
 * @returns {Reader}
 */
export function slotReader(block) {
  /** @type {Reader} */
  const readWhole = (scope) => blockElement(block, scope)
  const { childNodes } = parseHtml(block.html)
  if (childNodes.length !== 1) return readWhole

  const [node] = childNodes
  const [binding] = block.bindings
  if (!binding) return node instanceof Text ? () => node.data : readWhole
  if (!binding.selector) return isSimple(binding) ? (scope) => textValue(binding.expressions[0], scope) : readWhole

  const isForOnlyNode = node instanceof Element && node.matches(binding.selector)
  if (!isForOnlyNode) return readWhole
  if (binding.type === bindingTypes.IF) return (scope) => binding.evaluate(scope) && readWhole(scope)
  if (binding.type === bindingTypes.SLOT && !binding.template) return (scope) => slotValue(scope, binding.name)
  return readWhole
}

/**
 * Evaluates bound attributes in order, so that the later of two wins.
 * @param {Expression[]} attributes
 * @param {Scope} scope
 * @param {Props} [fixed] Those that come before all of them.
 */
export function readAttributes(attributes, scope, fixed) {
  const values = { ...fixed }
  for (const attribute of attributes) {
    const name = nameOf(attribute)
    if (name) values[name] = attribute.evaluate(scope)
    else Object.assign(values, attribute.evaluate(scope))
  }
  return values
}

/** Marks the scope of what compat draws for a plain tag. There, `class` on a component stands for `className`. */
export const IN_PLAIN_TAG = Symbol()

/** The functions that stand for slots with parameters. */
export const renderProps = new WeakSet()

/**
 * The prop for a slot. `slot="row(item, index)"` stands for a render prop, and arrives as a function.
 * @param {string} id
 * @param {Reader} readContent
 * @returns {{ name: string, read: Reader }}
 */
export function propFor(id, readContent) {
  const [slotName, ...parameters] = id.split(/[(), ]+/).filter(Boolean)
  const name = slotProp(slotName)
  if (!id.endsWith(')')) return { name, read: readContent }

  /** @type {Reader} */
  function readFunction(scope) {
    /** @param {unknown[]} values */
    function renderProp(...values) {
      const names = Object.fromEntries(parameters.map((parameter, at) => [parameter, values[at]]))
      return readContent(innerScope(scope, names))
    }
    renderProps.add(renderProp)
    return Object.defineProperty(renderProp, 'length', { value: parameters.length })
  }
  return { name, read: readFunction }
}

/**
 * Returns the function that gives a tag's props in a scope, with the `key` that a spread may bring.
 * @param {Pick<TagBinding, 'attributes' | 'slots'>} binding
 * @param {CreateBlock} createBlock
 * @returns {(scope: Scope) => Props}
 */
export function keyedPropsReader({ attributes, slots }, createBlock) {
  const slotProps = slots.map(({ id, html, bindings }) => propFor(id, slotReader(createBlock(html, bindings))))
  const renamed = attributes.map((item) => (nameOf(item) === 'class' ? { ...item, name: 'className' } : item))
  return (scope) => {
    const props = readAttributes(IN_PLAIN_TAG in scope ? renamed : attributes, scope)
    for (const { name, read } of slotProps) props[name] = read(scope)
    return props
  }
}

/**
 * The same without the key, as the tag gets them.
 * @type {typeof keyedPropsReader}
 */
export function propsReader(binding, createBlock) {
  const read = keyedPropsReader(binding, createBlock)
  return (scope) => {
    const props = read(scope)
    if ('key' in props) delete props.key
    return props
  }
}
