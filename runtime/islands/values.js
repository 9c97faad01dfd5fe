// Converts what crosses the border: elements, component types, and functions that return elements.
import React from 'react'
import * as riot from 'riot'
import { unpack } from '../compat/children.js'
import { readContext } from '../hooks/context.js'
import { element, elementHooks, Fragment, isElement, marked, scripted, tag } from '../hooks/elements.js'
import { runBridged } from './bridge.js'
import { Guest } from './guest.js'
import { htmlForReact } from './html-props.js'

const NAMES_A_COMPONENT = /^(as|component|[A-Z].*|.*Component)$/
const RUNTIME_STATICS = /^(tagName|host|definition|own|createView|sameProps|defaultProps|Provider|Consumer)$/
const reactTypes = new WeakSet()
const riotTypes = new WeakSet()
/** The tag or function behind each stand-in that React was given. */
const originals = new WeakMap()

/** Both sides compare by identity, so a value is converted only once. */
function once(convert) {
  const made = new WeakMap()
  return (value) => {
    if (!made.has(value)) made.set(value, convert(value))
    return made.get(value)
  }
}

const standingFor = (original, standIn) => (originals.set(standIn, original), standIn)

/** Notes that `value` is a React component, as are its parts such as `Form.Item`. A plain function does not show it. */
export function asReact(value) {
  if (Object(value) !== value || reactTypes.has(value) || isRiotType(value)) return value
  reactTypes.add(value)
  for (const name of Object.keys(value)) if (/^([A-Z]|default$)/.test(name)) asReact(value[name])
  return value
}

/** Notes that `type` is one of the runtime's components, which React must not run. */
export const asRiot = (type) => void (Object(type) === type && riotTypes.add(type))

// Packages copy statics onto their wrappers, so the mark of a tag is one that points back at it.
export const isRiotType = (type) =>
  Object(type) === type && (type.own === type || riotTypes.has(type) || (!type.$$typeof && type.Provider === type))

export const isReactType = (type) =>
  typeof type === 'symbol' ||
  (typeof type === 'function' ? reactTypes.has(type) || type.prototype?.isReactComponent : type?.$$typeof)

const guestType = once((type) => {
  const show = (given, ref) => {
    const props = riotProps(given)
    if (ref) props.ref = ref
    return React.createElement(Guest, { content: element(type, props) })
  }
  const statics = Object.entries(type).filter(([name]) => !RUNTIME_STATICS.test(name))
  const made = React.forwardRef?.(show) ?? ((props) => show(props))
  reactTypes.add(made)
  return standingFor(type, Object.assign(made, Object.fromEntries(statics)))
})

/** Makes a function component one that React runs. It may call React's hooks and the runtime's alike. */
export const island = (body) => asReact(Object.assign((...given) => toReact(runBridged(() => body(...given))), body))

const bridgedType = once((body) => {
  const Island = island(body)
  const passesRef = (props, ref) => Island(ref ? { ...props, ref } : props)
  return React.useState && !body.contextTypes ? Object.assign(React.forwardRef(passesRef), body) : Island
})

/** A class reads only React's contexts, so it is given one that follows the runtime's. */
const bridgedClass = once((Class) => {
  const twin = React.createContext()
  const Reader = Object.assign(class extends Class {}, { contextType: twin })
  return bridgedType((props) =>
    React.createElement(twin.Provider, { value: readContext(Class.contextType) }, React.createElement(Reader, props)),
  )
})

/** What React shows in place of an element type of the runtime. */
function reactType(type) {
  if (isReactType(type))
    return type.prototype?.isReactComponent && isRiotType(type.contextType) ? bridgedClass(type) : type
  if (type === Fragment && React.Fragment) return React.Fragment
  if (typeof type !== 'string') return Object(type) === type ? guestType(type) : type
  if (Object.hasOwn(scripted, type)) return guestType(scripted[type])
  return riot.__.globals.COMPONENTS_IMPLEMENTATION_MAP.has(type) ? guestType(tag(type)) : type
}

/** The same for a type that React code names. An unknown function may use the hooks of either side. */
export const typeInIsland = (type) =>
  typeof type === 'function' && !isReactType(type) && !isRiotType(type) ? bridgedType(type) : reactType(type)

const givingReact = once((fn) =>
  standingFor(fn, new Proxy(fn, { apply: (...call) => toReact(Reflect.apply(...call)) })),
)

const searched = new WeakSet()

/**
 * A package may clone the elements in its data, as a menu does with its items' icons. Those of packages are React's
 * to show wherever they end up, so they are converted in place, and the data keeps its identity.
 */
function convertWithin(data) {
  if (!(Array.isArray(data) || data?.constructor === Object) || isElement(data) || searched.has(data)) return
  searched.add(data)
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(data)))
    if (isElement(value) && isReactType(value.type)) Reflect.set(data, key, toReact(value))
    else convertWithin(value)
}

function reactProp(name, value, type) {
  if (name !== 'children' && typeof type !== 'string') convertWithin(value)
  if (typeof value !== 'function') return toReact(value)
  if (isRiotType(value)) return guestType(value)
  if (typeof type === 'string' || isReactType(value) || /^(on[A-Z]|ref$)/.test(name)) return value
  return NAMES_A_COMPONENT.test(name) ? bridgedType(value) : givingReact(value)
}

const mapProps = (props, convert) =>
  props && Object.fromEntries(Object.entries(props).map(([name, value]) => [name, convert(name, value)]))

/** The props for an element of the React type `type`. A tag's only pass through React, and stay as they are. */
export const reactProps = (props, type) =>
  originals.has(type) ? props : mapProps(props, (name, value) => reactProp(name, value, type))

/** An array with its items converted, or the same array if none needed it. */
function mapItems(items, convert) {
  const converted = items.map((item) => convert(item))
  return converted.some((item, index) => !Object.is(item, items[index])) ? converted : items
}

/** The React element for a type and its props. */
export function reactElement(value) {
  if (value.$$typeof) return value
  const type = reactType(value.type)
  const [name, props] = typeof type === 'string' ? htmlForReact(type, value.props) : [type, value.props]
  return React.createElement(name, { ...reactProps(props, name), key: value.key })
}

const reactElementOnce = once(reactElement)

/** Markup as React elements, down to the tags in it, so that a package can read and clone it. Other values stay. */
export function toReact(value) {
  if (Array.isArray(value)) return mapItems(value, toReact)
  if (!isElement(value) || value.$$typeof) return value
  return value.type?.bindings ? toReact(unpack(value)) : reactElementOnce(value)
}

/** A component or an element in the form that a package's function expects. */
export const forReact = (value) => (typeof value === 'function' ? reactType(value) : toReact(value))

/** A tag for the React type that stands for one. Any other type stays React's. */
function riotType(type) {
  if (type === React.Fragment) return Fragment
  return originals.get(type) ?? (typeof type === 'function' ? asReact(type) : type)
}

const riotElement = once(({ type, key, props, ref = props.ref }) =>
  marked({ type: riotType(type), key, props: { ...riotProps(props), ...(ref && { ref }) } }),
)

function toRiot(value) {
  if (Array.isArray(value)) return mapItems(value, toRiot)
  return React.isValidElement(value) ? riotElement(value) : (originals.get(value) ?? value)
}

const riotProps = (props) => mapProps(props, (_, value) => toRiot(value))

// React takes anything iterable as children. That lets it show markup which reaches it deep inside data.
function* asChildren() {
  yield toReact(this)
}
elementHooks.made = (value) => Object.defineProperty(value, '@@iterator', { value: asChildren })
// React 15 takes nothing but an element from a component.
if (!React.Fragment) elementHooks.called = (type, props) => toReact(element(type, props))
