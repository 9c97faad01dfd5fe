// What a template passes to a tag. Slots travel as props, so a tag can test them and hand them on.
import * as riot from 'riot'
import { marked } from '../hooks/elements.js'

const { bindingTypes, expressionTypes } = riot.__.DOMBindings
const HOLE = '\ufdd0'
const shown = []

/** For a value among other text: shows nothing for `true` and `false`, joins a list, and places an element. */
export function show(value) {
  shown.push(value)
  return HOLE
}

/** The value of a text expression. Riot joins it into one string, where `show` leaves a hole for each value. */
export function textValue({ evaluate }, scope) {
  // A render prop may read another text meanwhile.
  const start = shown.length
  const value = evaluate(scope)
  const own = shown.splice(start)
  if (!own.length) return value
  if (value === HOLE) return own[0]
  const parts = value.split(HOLE).flatMap((text, index) => [...(text ? [text] : []), ...own.slice(index, index + 1)])
  return Object.assign(parts, { isRun: true })
}

export function parseHtml(html, inSvg) {
  const template = document.createElement('template')
  template.innerHTML = inSvg ? `<svg>${html}</svg>` : html
  const { content } = template
  if (inSvg) content.replaceChildren(...content.firstChild.childNodes)
  // Here a custom element only holds a place, and must not come to life.
  for (const node of content.querySelectorAll('*'))
    if (customElements.get(node.localName))
      node.replaceWith(parseHtml(node.outerHTML.replaceAll(node.localName, 'slot'), inSvg))
  return content
}

export const slotProp = (name) => (name === 'default' ? 'children' : name)

/** Returns the function that gives a slot's value in a scope. `block` is the slot's markup, as an element type. */
export function slotReader(block) {
  const whole = (scope) => marked({ type: block, props: {}, scope })
  const { childNodes } = parseHtml(block.html)
  const [binding] = block.bindings
  if (childNodes.length !== 1) return whole
  // A slot that is one text, one expression or one condition is as true or false as that is.
  if (!binding) return childNodes[0] instanceof Text ? () => childNodes[0].data : whole
  if (!binding.selector) return (scope) => textValue(binding.expressions[0], scope)
  if (!childNodes[0].matches(binding.selector)) return whole
  if (binding.type === bindingTypes.IF) return (scope) => binding.evaluate(scope) && whole(scope)
  if (binding.type === bindingTypes.SLOT && !binding.template) return (scope) => scope.props[slotProp(binding.name)]
  return whole
}

export const nameOf = ({ type, name }) =>
  type === expressionTypes.REF ? 'ref' : type === expressionTypes.VALUE ? 'value' : name

/** Evaluates bound attributes in order, so that the later of two wins. */
export function readAttributes(attributes, scope, into = {}) {
  for (const attribute of attributes) {
    const name = nameOf(attribute)
    if (name) into[name] = attribute.evaluate(scope)
    else Object.assign(into, attribute.evaluate(scope))
  }
  return into
}

/** A slot's prop, and the function that gives it in a scope. `slot="row(item, index)"` is passed as a function. */
export function propFor(id, read) {
  const [name, ...params] = id.match(/[^(), ]+/g)
  const call = (scope) =>
    Object.defineProperty(
      (...values) =>
        read({ __proto__: scope, ...Object.fromEntries(params.map((param, index) => [param, values[index]])) }),
      'length',
      { value: params.length },
    )
  return [slotProp(name), id.endsWith(')') ? call : read]
}

/** Returns the function that gives a tag's props in a scope. */
export function propsReader({ attributes, slots }, createBlock) {
  const readers = slots.map(({ id, html, bindings }) =>
    propFor(id, slotReader(createBlock(html ?? '', bindings ?? []))),
  )
  return (scope) => {
    const props = readAttributes(attributes, scope)
    for (const [name, read] of readers) props[name] = read(scope)
    if ('key' in props) delete props.key
    return props
  }
}
