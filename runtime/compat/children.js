// Looks inside slots, for components that count, read or clone their children.
import * as riot from 'riot'
import { element, enhance, isElement, marked, scripted, tag } from '../hooks/elements.js'
import { nextCell } from '../hooks/instance.js'
import { withDefaults } from '../plugins/props.js'
import { fixedAttributes } from './attributes.js'
import { createBlock, listReader } from './bindings.js'
import { isList } from './outlet.js'
import { defaultsOf } from './riot-views.js'
import { parseHtml, propsReader, readAttributes, slotProp, slotReader, textValue } from './slots.js'

const { bindingTypes, expressionTypes } = riot.__.DOMBindings
const PROP_NAMES = {
  class: 'className',
  for: 'htmlFor',
  oninput: 'onChange',
  ondblclick: 'onDoubleClick',
  tabindex: 'tabIndex',
  readonly: 'readOnly',
  maxlength: 'maxLength',
}
const readers = new WeakMap()

const isText = ({ type }) => type === expressionTypes.TEXT
const propName = (name) =>
  PROP_NAMES[name] ??
  name.replace(/^on(key|mouse|pointer|touch|drag|animation|transition|context)?(.*)/, (_, ...words) =>
    words.slice(0, 2).reduce((whole, word) => (word ? whole + word[0].toUpperCase() + word.slice(1) : whole), 'on'),
  )

const camelCased = (name) => (name.startsWith('--') ? name : name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()))
const styleObject = (text) =>
  Object.fromEntries([...text.matchAll(/([\w-]+): *([^;]+)/g)].map(([, name, rule]) => [camelCased(name), rule]))

/** Reads the element `node`, whose own binding is `own` and whose content is `html` with `bindings`. */
function elementReader(node, own, html, bindings) {
  if (own?.type === bindingTypes.TAG) {
    const readProps = propsReader(own, createBlock)
    const host = /^(template|slot)$|-/.test(node.localName) ? undefined : node.localName
    return (scope) => {
      const type = own.evaluate(scope)
      const factory = own.getComponent(type)
      const props = factory ? withDefaults(readProps(scope), defaultsOf(factory)) : readProps(scope)
      return element(factory ? tag(type, host) : (scripted[type] ?? type), props)
    }
  }
  const expressions = own?.expressions ?? []
  const texts = expressions.filter(isText)
  const block = createBlock(html, texts.length ? [{ expressions: texts }, ...bindings] : bindings)
  if (node.localName === 'template') return (scope) => unpack(marked({ type: block, scope }))
  const readChildren = html ? slotReader(block) : () => undefined
  return (scope) => {
    const given = fixedAttributes(node)
    for (const name in given) if (/^expr\d+$/.test(name)) delete given[name]
    readAttributes(
      expressions.filter((expression) => !isText(expression)),
      scope,
      given,
    )
    const props = Object.fromEntries(Object.entries(given).map(([name, value]) => [propName(name), value]))
    // A template spells fixed values as text.
    if (typeof props.style === 'string') props.style = styleObject(props.style)
    if (typeof props.tabIndex === 'string') props.tabIndex = Number(props.tabIndex)
    return element(node.localName, { ...props, children: readChildren(scope) })
  }
}

/** Reads the element that an `if` or an `each` repeats. */
function repeatedReader(node, { html, bindingsData }) {
  const own = bindingsData.find(({ selector }) => !selector)
  return elementReader(
    node,
    own,
    html ?? '',
    bindingsData.filter((binding) => binding !== own),
  )
}

function childReader(node, index, bindings) {
  if (node instanceof Text) {
    const root = bindings.find(({ selector }) => !selector)
    const expression = root?.expressions.find(({ childNodeIndex }) => childNodeIndex === index)
    return (scope) => (expression ? textValue(expression, scope) : node.data)
  }
  const own = bindings.find(({ selector }) => selector && node.matches(selector))
  if (own?.type === bindingTypes.SLOT) return (scope) => scope.props[slotProp(own.name)]
  if (own?.type === bindingTypes.IF) {
    const read = repeatedReader(node, own.template)
    return (scope) => Boolean(own.evaluate(scope)) && read(scope)
  }
  if (own?.type === bindingTypes.EACH) {
    const [readItems, read] = [listReader(own), repeatedReader(node, own.template)]
    const keyed = (value, key) => (isElement(value) ? marked({ ...value, key }) : value)
    return (scope) => readItems(scope).map((item) => item && keyed(read(item.scope), item.key))
  }
  const inner = bindings.filter(({ selector }) => selector && node.querySelector(selector))
  return elementReader(node, own, node.innerHTML, inner)
}

/** A slot as the children that it holds: one value, or an array of them. Anything else comes back as it is. */
export function unpack(children) {
  const block = children?.type
  if (!isElement(children) || !block?.bindings) return children
  if (!readers.has(block))
    readers.set(
      block,
      [...parseHtml(block.html).childNodes].map((node, index) => childReader(node, index, block.bindings)),
    )
  const values = (children.unpacked ??= readers
    .get(block)
    .map((read) => read(children.scope))
    .flatMap((value) => (value?.isRun ? value : [value])))
  return values.length > 1 ? values : values[0]
}

/** For a tag whose script takes these props apart, as in `children.length` or `icon.props`. */
export const unpacking = (names, definition) =>
  enhance(definition, (props) => {
    const cell = nextCell()
    if (cell.props === props) return cell.unpacked
    const entries = names.filter((name) => name in props).map((name) => [name, unpack(props[name])])
    return Object.assign(cell, { props, unpacked: { ...props, ...Object.fromEntries(entries) } }).unpacked
  })

/** Each child with a key that says where it stood. Empty ones are null. */
function flatten(children, path = '') {
  const values = unpack(children)
  return [...(isList(values) ? values : [values])].flatMap((value, index) => {
    const child = unpack(value)
    const key = `${path}.${child?.key == null ? index : `$${child.key}`}`
    return isList(child) ? flatten(child, key) : [[child == null || typeof child === 'boolean' ? null : child, key]]
  })
}

function map(children, convert) {
  if (children == null) return children
  return flatten(children).flatMap(([child, key], index) =>
    [convert(child, index)]
      .flat()
      .flatMap((result, part) =>
        isElement(result) ? [marked({ ...result, key: part ? key + part : key })] : result == null ? [] : [result],
      ),
  )
}

export const Children = {
  map,
  forEach: (children, visit) => void map(children, (child, index) => void visit(child, index)),
  count: (children) => (children == null ? 0 : flatten(children).length),
  toArray: (children) => map(children, (child) => child) ?? [],
  only(children) {
    if (isValidElement(children)) return unpack(children)
    throw new Error('Children.only expected a single element.')
  },
}

export const isValidElement = (value) => isElement(unpack(value))

export function cloneElement(original, props, ...children) {
  const { type, key, props: old } = unpack(original)
  return element(type, { key, ...old, ...props }, ...children)
}
