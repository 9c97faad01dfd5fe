// Elements as packages make and read them. They are the runtime's own, with the fields that React's have besides.
import { elementHooks, marked } from '../hooks/elements.js'
import { current } from '../hooks/instance.js'
import { withDefaults } from '../plugins/props.js'
import { reactVersion } from '../settings.js'
import { ELEMENT, isClass } from './kinds.js'

/** @import { ElementType, Markup, Props } from '../hooks/elements.js' */

/** @typedef {Markup & { [BY_PACKAGE]?: true }} ReactElement */

/** Marks the elements that come from React code, and so hold no slot of a template. */
export const BY_PACKAGE = Symbol()

/** The runtime always has an element's ref among its props. Before version 19, React kept it beside them. */
const REF_IS_PROP = reactVersion >= 19

/** @param {ElementType} type */
function defaultsOf(type) {
  // React 19 keeps those of classes only, and fills them in later.
  return REF_IS_PROP && !isClass(type) ? undefined : Object(type).defaultProps
}

/**
 * Gives an element the fields that packages and react-is look for.
 * @param {ReactElement} markup
 */
function complete(markup) {
  markup.$$typeof = ELEMENT
  markup.key = markup.key == null ? null : `${markup.key}`
  markup.ref ??= markup.props.ref ?? null
  markup.props = withDefaults(markup.props, defaultsOf(markup.type))
}
elementHooks.prepare = complete

/**
 * The same props each time, so that an element which is shown again still counts as unchanged.
 * @type {WeakMap<Markup, Markup>}
 */
const withRefs = new WeakMap()

/** @param {ReactElement} markup */
function withRefInProps(markup) {
  const { ref, props } = markup
  if (ref == null || props.ref === ref) return markup
  const shown = withRefs.get(markup) ?? { ...markup, props: { ...props, ref } }
  withRefs.set(markup, shown)
  return shown
}
elementHooks.toShow = withRefInProps

/**
 * For each class, the functions that stand for its refs which are texts.
 * @type {WeakMap<object, Map<string, Function>>}
 */
const namedRefs = new WeakMap()

/**
 * `ref="field"` sets `this.refs.field` of the class that is rendering.
 * @param {string} name
 */
function namedRef(name) {
  const owner = /** @type {{ refs: Props } | null | undefined} */ (current?.self)
  if (!owner) throw new Error(`The ref "${name}" is a text, which only the render method of a class may give.`)
  const refs = namedRefs.get(owner) ?? new Map()
  namedRefs.set(owner, refs)
  /** @param {unknown} target */
  const setRef = (target) => {
    owner.refs[name] = target ?? undefined
  }
  if (!refs.has(name)) refs.set(name, setRef)
  return refs.get(name)
}

/**
 * Makes an element. What `given` lacks is taken from `original`, if this is a clone of that.
 * @param {ElementType} type
 * @param {Props | null | undefined} given
 * @param {unknown[]} children
 * @param {Pick<ReactElement, 'key' | 'ref'> & { props?: Props }} original
 * @returns {ReactElement}
 */
function build(type, given, children, original) {
  const { key = original.key, ref = original.ref, __self, __source, ...rest } = given ?? {}
  const props = original.props ? { ...original.props, ...rest } : rest
  if (children.length) props.children = children.length > 1 ? children : children[0]
  if (!REF_IS_PROP) delete props.ref
  else if (given?.ref !== undefined) props.ref = ref
  return marked({ type, props, key, ref: typeof ref === 'string' ? namedRef(ref) : ref, [BY_PACKAGE]: true })
}

const NO_ORIGINAL = {}

/**
 * @param {ElementType} type
 * @param {Props | null} [props]
 * @param {unknown[]} children
 */
export function createElement(type, props, ...children) {
  const markup = build(type, props, children, NO_ORIGINAL)
  // This is the one place where React 19 still fills in the defaults of any component.
  if (REF_IS_PROP) markup.props = withDefaults(markup.props, Object(type).defaultProps)
  return markup
}

/**
 * What JSX is compiled to from React 17 on. The children are among the props.
 * @param {ElementType} type
 * @param {Props} props
 * @param {unknown} [key]
 */
export const jsx = (type, props, key) => build(type, props, [], { key })

/**
 * @param {unknown} given An element, or a slot that holds just one.
 * @param {Props | null} [props]
 * @param {unknown[]} children
 */
export function cloneElement(given, props, ...children) {
  const original = /** @type {ReactElement} */ (elementHooks.unpack(given))
  const clone = build(original.type, props, children, original)
  if (!(BY_PACKAGE in original)) delete clone[BY_PACKAGE]
  return clone
}
