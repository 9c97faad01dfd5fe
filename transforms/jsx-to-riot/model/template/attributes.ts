// The attributes of an element as compat takes them, and the props of a tag.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { camelCase, capitalised } from '../../../../core/analysis/names.js'
import { child, childList, thisMemberAt } from '../../../../core/analysis/shapes.js'
import { bindingAt, usesOf, valueOf } from '../../../../core/analysis/source.js'
import { keyOf } from '../../../../core/project/origins.js'
import { and, arrow, assignment, call, named, object, read, type Term } from '../../code/term.js'
import { isField } from '../../decide/habits.js'
import { membersOf } from '../../read/class.js'
import { fromSource, literal, member, type Expr } from '../../read/expr.js'
import type { Attribute, Element } from '../../read/markup.js'
import type { Reader } from '../../read/reader.js'
import { svgAttributeName } from './nesting.js'
import { bind, fixed, type Binding } from './nodes.js'
import type { TemplateScope } from './scope.js'
import type { Subject } from './subject.js'

const RENAMED: Record<string, string> = {
  className: 'class',
  htmlFor: 'for',
  acceptCharset: 'accept-charset',
  httpEquiv: 'http-equiv',
  dangerouslySetInnerHTML: 'innerHTML',
  defaultValue: 'defaultValue',
  defaultChecked: 'defaultChecked',
}
const SVG_DASHED =
  /^(accent|alignment|baseline|clip|color|dominant|enable|fill|flood|font|glyph|horiz|letter|lighting|marker|overline|paint|pointer|shape|stop|strikethrough|stroke|text|transform|underline|unicode|vector|vert|word|writing)[A-Z]|^(imageRendering|maskType)$/
const FLAG =
  /^(allowfullscreen|async|autoplay|controls|default|defer|disable(d|pictureinpicture|remoteplayback)|(form)?novalidate|hidden|loop|multiple|open|playsinline|readonly|required|reversed|selected)$/
/** Riot acts on these itself. In a spread they are ordinary. */
const DIRECTIVE = /^(if|each|is|slot|key|hostless)$/
/** The runtime has to see these, so they are bound even when they never change. */
const ALWAYS_BOUND = /^(checked|autofocus|muted|default(Value|Checked)|innerHTML|on.*)$/

const SOURCE = /^(src|srcDoc|data)$/i
const SHAPES_LOADING = /^(sandbox|allow|csp|credentialless|referrerPolicy|crossOrigin|loading|srcSet|sizes)$/

/** Whether something that decides how an element loads is only set once the element is in the page. */
const loadsTooEarly = ({ attributes }: Element): boolean =>
  attributes.some(({ name, value }) => !name || (SHAPES_LOADING.test(name) && value.kind !== 'literal'))

/** An element's attributes in the order in which they have to be set. */
export function attributesOf(element: Element): Attribute[] {
  // React only set `selected` as a property, which means nothing to other elements.
  const isIdle = (name = ''): boolean =>
    name.startsWith('suppress') || (name === 'selected' && !/^option$|-/.test(element.name))
  const all = element.attributes.filter(({ name }) => !isIdle(name))
  const isLast = ({ name = '' }: Attribute): number => Number(SOURCE.test(name))
  return loadsTooEarly(element) && !all.some(needsSpread) ? all.toSorted((a, b) => isLast(a) - isLast(b)) : all
}

/** Only a function that is seen to do nothing with its event, or to read other members of it, has no use for `target`. */
function mayReadTarget(handler: Expr, { owner }: Reader): boolean {
  if (handler.kind !== 'source') return handler.kind !== 'literal'
  const name = thisMemberAt(handler.path)
  const method = name && owner?.kind === 'class' && membersOf(owner).find((member) => member.name === name)?.value
  const fn = method || (valueOf(bindingAt(handler.path)) ?? handler.path)
  const [event] = fn.isFunction() ? childList(fn, 'params') : [fn]
  const binding = event && event !== fn && event.isIdentifier() ? bindingAt(event) : undefined
  const readsOther = (use: NodePath): boolean => use.key === 'object' && (keyOf(use.parent) ?? 'target') !== 'target'
  return Boolean(event) && !(binding && usesOf(binding).every(readsOther))
}

function filterFor({ name, value }: Attribute, element: Element, { scope, reader }: Setting): string | undefined {
  const { hasEditable } = scope.conversion.decisions.habits
  const mayBeDisabled = element.attributes.some((other) => other.name === 'disabled')
  if (name === 'onMouseEnter' && mayBeDisabled && (isField(element) || element.name === 'button')) return 'whenEnabled'
  const holdsElements = element.children.some(({ kind }) => kind !== 'text' && kind !== 'value')
  if (/^on(Mouse|Pointer)(Enter|Leave)$/.test(name ?? '') && holdsElements && mayReadTarget(value, reader))
    return 'withInnerTarget'
  if (name === 'onBeforeInput') return 'whenInserting'
  if (name === 'onSelect' && isField(element)) return 'whenFocused'
  return name === 'onChange' && !isField(element) && hasEditable ? 'whenField' : undefined
}

/** The code of a handler. Where the browser fires its event more often than React did, it gets a filter. */
export function handlerOf({ name, value }: Attribute, element: Element, setting: Setting): Term {
  const { scope } = setting
  const { habits } = scope.conversion.decisions
  if (name === 'onChange' && isBox(element) && habits.preventsClicks) scope.files.add('plugins/prevented-boxes.js')
  const filter = filterFor({ name, value }, element, setting)
  const handler = bound(value, name!, setting)
  return filter ? call(scope.helper('plugins/event-filters.js', filter), handler) : handler
}

const isBox = ({ attributes }: Element): boolean =>
  attributes.some(
    ({ name, value }) => name === 'type' && value.kind === 'literal' && /^(checkbox|radio)$/.test(`${value.value}`),
  )

export const dashed = (name: string): string => name.replace(/[A-Z]/g, '-$&').toLowerCase()
/** Whether Riot passes this text through a quoted attribute as it is. */
export const isQuotable = (text: string): boolean => !/[{}"'\\\n\r\t]|&[#\w]| {2}/.test(text)

export interface Setting {
  scope: TemplateScope
  reader: Reader
  isGuarded: boolean
  /** Whether it stands in a region of a plain tag. Compat's rules hold there. */
  isInRegion?: boolean
  /** Words for the element, to tell its handlers and values from those of others. */
  subject?: Subject
  /** Whether it is a child of a component that may read its props. */
  mayBeRead?: boolean
  /** Whether the element is the tag's host. */
  isRoot?: boolean
  /** Whether the element has an `if` or an `each`, and so is first made without being shown. */
  isRepeated?: boolean
}

/** Whether Riot's own bindings draw what stands here. */
export const isByRiot = ({ scope, isInRegion }: Setting): boolean => Boolean(scope.plain) && !isInRegion

export function hintFor(name: string): string {
  if (/^on[A-Z]/.test(name)) return `handle${name.slice(2)}`
  return (
    { className: 'classes', class: 'classes', ref: 'setElement', for: 'target', default: 'fallback' }[name] ??
    (/^(if|in|switch|case|delete|new|with)$/.test(name) ? `${name}Value` : camelCase(name) || 'value')
  )
}

export const bound = (value: Expr, name: string, { scope, isGuarded, subject }: Setting): Term =>
  scope.place(value, { hint: hintFor(name), subject, isGuarded })

function asSpread({ name, value, when }: Attribute, { scope, isGuarded }: Setting): Binding {
  const term = scope.place(value, {
    hint: name ? hintFor(name) : 'attributes',
    isGuarded: isGuarded || Boolean(when),
    inObject: Boolean(name),
  })
  const given = name ? object([name, term]) : term
  return { kind: 'spread', value: when ? and(scope.place(when, { hint: 'isOn', isGuarded }), given) : given }
}

export const needsSpread = ({ name, when, isVerbatim }: Attribute): boolean =>
  !name || Boolean(when || isVerbatim) || DIRECTIVE.test(name) || !/^[A-Za-z][\w:-]*$/.test(name)

/** With `byRiot`, Riot reads them, and would change a dashed name to camel case. */
export function propsOf(attributes: Attribute[], setting: Setting, byRiot = false): Binding[] {
  const bindings: Binding[] = []
  for (const attribute of attributes) {
    const isSpread = needsSpread(attribute) || (byRiot && attribute.name!.includes('-'))
    const binding = isSpread ? asSpread(attribute, setting) : propOf(attribute as Required<Attribute>, setting)
    const [last, own] = [bindings.at(-1), binding].map((item) =>
      item?.kind === 'spread' && item.value.kind === 'object' ? item.value : undefined,
    )
    if (last && own) last.entries.push(...own.entries)
    else bindings.push(binding)
  }
  return bindings
}

function propOf({ name, value }: Required<Attribute>, setting: Setting): Binding {
  const given = value.kind === 'literal' && typeof value.value === 'string' ? value.value : ''
  const text = name === 'class' ? classList(given).trim() : given
  if (name === 'ref' && text) return bind('ref', stringRef(text, setting))
  return text && text === text.trim() && isQuotable(text) ? fixed(name, text) : bind(name, bound(value, name, setting))
}

/** Riot would make one space of several, which for classes changes nothing. */
const classList = (text: string): string => text.replace(/\s+/g, ' ')

export const stringRef = (name: string, { scope }: Setting): Term =>
  arrow(['node'], assignment(read(scope.refs, name), named('node')))

export function htmlName(name: string, element: Element): string {
  if (Object.hasOwn(RENAMED, name)) return RENAMED[name]!
  if (name.startsWith('onChange')) {
    // React's onChange follows every key. For a box or a select, that is also when the browser's does.
    const type = element.attributes.findLast((other) => other.name === 'type')?.value
    const isChoice =
      element.name === 'select' || (type?.kind === 'literal' && /^(checkbox|radio|file)$/.test(`${type.value}`))
    return name.toLowerCase().replace('change', isChoice && !element.attributes.some(needsSpread) ? 'change' : 'input')
  }
  // React's onSelect also follows the caret.
  if (name === 'onSelect' && isField(element)) return 'onselectionchange'
  if (/^on[A-Z]/.test(name)) return name.toLowerCase().replace('doubleclick', 'dblclick')
  if (!/[A-Z]/.test(name) || svgAttributeName(name) === name) return name
  if (/^(xlink|xmlns|xml)[A-Z]/.test(name)) return name.replace(/[A-Z]/, ':$&').toLowerCase()
  return SVG_DASHED.test(name) ? dashed(name) : name.toLowerCase()
}

/** Whether a value cannot end its rule, or take in the next. */
export const staysInItsRule = (text: string): boolean =>
  !/[;!]|\/\*/.test(text) && text.split('(').length === text.split(')').length

/** One property of a style object as CSS, if its value is a string or 0. */
function staticRule(property: Node, reactVersion: number): string | undefined {
  const key = keyOf(property)
  if (!key || property.type !== 'ObjectProperty' || /^(ms|css)/.test(key)) return undefined
  const { value } = property
  const text =
    value.type === 'NumericLiteral' && value.value === 0 ? '0' : value.type === 'StringLiteral' && value.value
  if (!text || !staysInItsRule(text)) return undefined
  // React 15 gave `'10'` a unit.
  if (reactVersion < 16 && Number(text)) return undefined
  return `${key.startsWith('--') ? key : dashed(key)}: ${text}`
}

/** A style object whose rules are all static, as the text of a style attribute. */
function staticStyle(value: Expr, reactVersion: number): string | undefined {
  if (value.kind !== 'source' || !value.path.isObjectExpression()) return undefined
  const rules = value.path.node.properties.map((item) => staticRule(item, reactVersion))
  return rules.length && rules.every(Boolean) ? rules.join('; ') : undefined
}

export function innerHtml(value: Expr): Expr {
  const [only, second] =
    value.kind === 'source' && value.path.isObjectExpression() ? childList(value.path, 'properties') : []
  const isPlain = only?.isObjectProperty() && keyOf(only.node) === '__html' && !second
  return isPlain && value.kind === 'source'
    ? fromSource(child(only!, 'value'), value.env)
    : member(value, '__html', true)
}

/** The attribute as HTML, where it needs no binding. */
export function staticForm(name: string, value: Expr, element: Element, setting: Setting): Binding | undefined {
  const { scope, isRepeated } = setting
  const type = element.attributes.findLast((other) => other.name === 'type')?.value
  const isButton = type?.kind === 'literal' && /^(checkbox|radio|submit|button|reset|hidden)$/.test(`${type.value}`)
  const isControlled = name === 'value' && /^(input|select|textarea)$/.test(element.name) && !isButton
  // The copy that an `if` or `each` starts from would load its source although it is never shown.
  if (ALWAYS_BOUND.test(name) || isControlled || (isRepeated && /^(src|srcset|poster|data)$/.test(name)))
    return undefined
  if (SOURCE.test(name) && loadsTooEarly(element)) return undefined
  const { facts } = scope.conversion
  const { reactVersion } = facts
  // Code that reads the element's props would get a number or a boolean as text.
  const mayBeRead = setting.mayBeRead || facts.inspectsElements || facts.packages.needsEngine
  const isNoText = value.kind === 'literal' && typeof value.value !== 'string' && !FLAG.test(name)
  if (mayBeRead && !isByRiot(setting) && isNoText) return undefined
  if (reactVersion > 18 && value.kind === 'literal' && /^\s*javascript:/i.test(`${value.value}`)) return undefined
  const given = name === 'style' ? staticStyle(value, reactVersion) : value.kind === 'literal' ? value.value : undefined
  if (name === 'class' && typeof given === 'string' && isQuotable(classList(given)))
    return fixed(name, classList(given).trim())
  if (FLAG.test(name)) return given ? fixed(name) : undefined
  const isText =
    typeof given === 'string' || typeof given === 'number' || (typeof given === 'boolean' && /^(data|aria)-/.test(name))
  return isText && isQuotable(`${given}`) && (given !== '' || name !== 'src') ? fixed(name, `${given}`) : undefined
}

export function compatAttributes(element: Element, setting: Setting): Binding[] {
  if (element.name.includes('-')) {
    const asClass = (item: Attribute): Attribute =>
      /^class(Name)?$/.test(item.name ?? '') ? { ...item, name: 'class', isVerbatim: setting.isInRegion } : item
    return propsOf(element.attributes.map(asClass), setting)
  }
  const attributes = attributesOf(element)
  const names = attributes.map(({ name }) => name && htmlName(name, element))
  return attributes.flatMap((attribute, at) => {
    if (needsSpread(attribute)) return asSpread(attribute, setting)
    const [name, given] = [names[at]!, attribute.name!]
    const same = attributes.filter((other, index) => names[index] === name && !other.when)
    if (same.at(-1) !== attribute) return []
    // onChange and onInput are one event here. The runtime takes a pair for those two, onInput first.
    const pair = ['onInput', 'onChange'].flatMap((prop) => same.findLast((other) => other.name === prop) ?? [])
    if (pair.length > 1)
      return bind(name, { kind: 'array', items: pair.map((other) => handlerOf(other, element, setting)) })
    if (/^on[A-Z]/.test(given)) return bind(name, handlerOf(attribute, element, setting))
    const { value } = attribute
    if (name === 'ref' && value.kind === 'literal' && value.value)
      return bind('ref', stringRef(`${value.value}`, setting))
    // An attribute in the HTML counts as coming before every spread.
    const asHtml = attributes.slice(0, at).some(needsSpread) ? undefined : staticForm(name, value, element, setting)
    if (asHtml) return asHtml
    return bind(name, name === 'innerHTML' ? bound(innerHtml(value), 'html', setting) : bound(value, given, setting))
  })
}

export function conditionOf(when: Expr, { scope, isGuarded }: Setting, what = ''): Binding {
  const hint = what ? `shows${capitalised(camelCase(what))}` : 'isShown'
  return bind('if', scope.place(when, { hint, isGuarded }))
}

/** React takes the children of a <textarea> for its default value. */
export function withTextAsDefault(element: Element): Element {
  const [only] = element.children
  if (element.name !== 'textarea' || !only) return element
  const hasSpread = element.attributes.some(({ name }) => !name)
  let value: Expr | undefined
  if (only.kind === 'text') value = literal(only.text)
  else if (only.kind === 'value' && !hasSpread) value = only.expr
  return {
    ...element,
    children: [],
    attributes: value ? [...element.attributes, { name: 'defaultValue', value }] : element.attributes,
  }
}
