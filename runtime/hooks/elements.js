// Markup and components as values, for where a template cannot name them: in data, in state, in a function's result.
// `element` stands for `React.createElement`.
import { isObject, shallowEqual } from '../plugins/equality.js'
import { mapInputs } from '../plugins/inputs.js'
import { current } from './instance.js'
import { withOwnCells } from './riot-instance.js'

/** @import { Tag } from '../plugins/plugin-list.js' */
/** @import { SameProps } from '../plugins/props.js' */

const ELEMENT = Symbol()

/** @typedef {Record<string, unknown>} Props */

/**
 * A piece of markup, which React calls an element.
 * @typedef {object} Markup
 * @property {ElementType} type
 * @property {Props} props
 * @property {unknown} [key]
 * @property {symbol} [$$typeof] React's own elements have this, and so do all in an app with react/engine.js.
 * @property {unknown} [ref] Where those have their ref, before React 19.
 */

/**
 * A text names an HTML element, a tag, or an entry of `componentsByTag`.
 * @typedef {string | Component | ViewType} ElementType
 */

/**
 * A function from props to what it shows. The type is that of a method, so that each may declare props of its own.
 * @typedef {{ render(props: Props): unknown }['render'] & Statics} Component
 */

/**
 * What the runtime may note on a component.
 * @typedef {object} Statics
 * @property {string | null} [tagName]
 *   The Riot tag that it stands for. Then that is shown, and the function is not called.
 * @property {string | null} [host] The root element of that tag.
 * @property {Props} [definition] Members that the tag gets besides those of its script.
 * @property {unknown} [own] The component itself. A wrapper that has copied the statics can be told by this.
 * @property {SameProps} [sameProps] Tells when new props need no update.
 * @property {Props | null} [defaultProps]
 * @property {ViewType['createView'] | null} [createView]
 */

/**
 * An element type that puts its content in the page itself, as a portal does.
 * @typedef {object} ViewType
 * @property {(markup: Markup, before: ChildNode) => View} createView
 */

/**
 * What shows one value in the page, in the run of sibling nodes from `start` to `end`. Views are compat's.
 * @typedef {{ start: ChildNode, end: ChildNode, update(value: unknown): void, unmount(): void }} View
 */

/**
 * The components that are written in JavaScript, by the tag name under which templates use them.
 * @type {Record<string, Component | ViewType>}
 */
export const componentsByTag = {}

/**
 * What compat and React code add, so that all understand one another's markup.
 * @typedef {object} ElementHooks
 * @property {(value: unknown) => unknown} unpack Gives a slot as the children that it holds.
 * @property {((markup: Markup) => void) | null} prepare Sees each new element.
 * @property {((markup: Markup) => Markup) | null} toShow Converts an element that an outlet is about to show.
 * @property {((markup: Markup) => unknown) | null} giveToReact
 *   Converts the result of a component that React has called.
 */

/** @type {ElementHooks} */
export const elementHooks = { unpack: (value) => value, prepare: null, toShow: null, giveToReact: null }

/**
 * Marks an object as an element.
 * @template {Markup} T
 * @param {T & { [ELEMENT]?: true }} markup
 * @returns {T}
 */
export function marked(markup) {
  markup[ELEMENT] = true
  elementHooks.prepare?.(markup)
  return markup
}

/**
 * React's own elements count too, since a package may hand one to a tag. JSON can forge neither symbol.
 * @param {unknown} value
 * @returns {value is Markup}
 */
export function isElement(value) {
  if (!isObject(value)) return false
  return value[ELEMENT] === true || (typeof value.$$typeof === 'symbol' && 'key' in value)
}

/**
 * A tag, a component or an HTML element with its props. A compat template shows it with `{ value }`.
 * @param {ElementType} type
 * @param {object | null} [given]
 * @param {unknown[]} children
 * @returns {Markup}
 */
export function element(type, given, ...children) {
  const { key, ...props } = /** @type {Props} */ (given ?? {})
  if (children.length) props.children = children.length > 1 ? children : children[0]
  return marked({ type, props, key })
}

/**
 * What a component gives when it is called outside an update. Only React does that.
 * @param {Component} type
 * @param {Props} props
 */
function resultForReact(type, props) {
  const markup = element(type, props)
  return elementHooks.giveToReact ? elementHooks.giveToReact(markup) : markup
}

/**
 * A tag whose script is `definition`, for a component that is made inside a function.
 * @param {string} tagName
 * @param {string | null} [host]
 * @param {Props} [definition]
 * @returns {Component}
 */
export function component(tagName, host, definition) {
  /** @type {Component} */
  const type = (props) => (current ? element(type, props) : resultForReact(type, props))
  return Object.assign(type, { tagName, host, definition, own: type })
}

/** @type {Map<string, Component>} */
const tagsByName = new Map()

/**
 * A registered tag as a value, which is the same for each call.
 * @param {string} name
 * @param {string | null} [host] Its root element, if it has one.
 * @param {string} [ownName] The name that the React component had, for code that reads it.
 */
export function tag(name, host, ownName) {
  const type = tagsByName.get(name) ?? component(name)
  tagsByName.set(name, type)
  type.host ??= host
  if (ownName) Object.defineProperty(type, 'name', { value: ownName })
  return type
}

/** @param {{ children?: unknown }} props */
export const Fragment = (props) => props.children

/**
 * The script of a compat tag, with what `enhance` adds to it.
 * @typedef {Props & { mapProps?: (props: Props) => Props, sameProps?: SameProps }} Definition
 */

/** @typedef {Tag | Definition | ElementType} Enhanceable */

/** @type {(target: Enhanceable) => target is Tag} */
const isPlainTag = (target) => isObject(target) && 'plugins' in target

/** @type {(target: Enhanceable) => target is Definition} */
const isDefinition = (target) =>
  isObject(target) && Object.getPrototypeOf(target) === Object.prototype && !('$$typeof' in target)

/**
 * What a higher-order component does: gives its target other props than the parent passed. `mapProps` may call hooks.
 * It returns a new definition or component. Given a plain tag, it acts as a plugin, and returns nothing.
 * @param {Enhanceable} target
 * @param {(props: Props) => Props} mapProps
 * @param {SameProps} [sameProps] Tells when new props from the parent need no update.
 * @returns {Definition | Component | void}
 */
export function enhance(target, mapProps, sameProps) {
  if (isPlainTag(target)) return mapInputs(target, withOwnCells(target, mapProps))
  if (isDefinition(target)) {
    const inner = target.mapProps
    return { ...target, sameProps, mapProps: inner ? (props) => inner(mapProps(props)) : mapProps }
  }
  // When it is React that calls, `mapProps` has to wait for an instance.
  /** @type {Component} */
  const wrapper = (props) =>
    current ? marked({ type: target, props: mapProps(props) }) : resultForReact(wrapper, props)
  // The wrapper has the target's statics, but for those that would have it shown as the target.
  const statics = { sameProps, own: wrapper, tagName: null, defaultProps: null, createView: null }
  return Object.assign(wrapper, target, statics)
}

/**
 * `React.memo`: skips a component's update while its props stay the same.
 * @param {Enhanceable} target
 * @param {SameProps | null} [sameProps]
 */
export const memo = (target, sameProps) => enhance(target, (props) => props, sameProps ?? shallowEqual)
