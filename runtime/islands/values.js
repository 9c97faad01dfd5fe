// Converts what the runtime gives React: elements, component types, and functions that return elements.
import React from 'react'
import { isBlockElement } from '../compat/blocks.js'
import { factories } from '../compat/riot-internals.js'
import { unpack } from '../compat/unpack.js'
import { readContext } from '../hooks/context.js'
import { componentsByTag, element, elementHooks, Fragment, isElement, tag } from '../hooks/elements.js'
import { hasHooks, runBridged } from './bridge.js'
import { convertItems, convertProps, once, originals } from './conversions.js'
import { Guest } from './guest.js'
import { htmlForReact } from '../compat/html-props.js'
import { asReact, hasMembers, isReactClass, isReactType, isRiotType, noteReactType } from './sides.js'
import { riotProps } from './to-riot.js'

/** @import { Context } from '../hooks/context.js' */
/** @import { Component, Markup, Props, ViewType } from '../hooks/elements.js' */

/** The props through which packages commonly take a component, and not a render function. */
const TAKES_COMPONENT = /^(as|component|[A-Z].*|.*Component)$/

/** The props whose functions return nothing for React to show. */
const TAKES_CALLBACK = /^(on[A-Z]|ref$)/

/** The statics that are the runtime's own, and would mislead React or a package. */
const RUNTIME_STATICS = /^(tagName|host|definition|own|createView|sameProps|defaultProps|Provider|Consumer)$/

/** The React component that stands for one of the runtime's, and shows that in a guest. */
const guestType = once((/** @type {Component | ViewType} */ type) => {
  /**
   * @param {Props} given
   * @param {unknown} [ref]
   */
  function render(given, ref) {
    const props = riotProps(given)
    if (ref) props.ref = ref
    return React.createElement(Guest, { content: element(type, props) })
  }
  // Without `forwardRef`, a component's second argument is its legacy context.
  const standIn = React.forwardRef?.(render) ?? ((/** @type {Props} */ props) => render(props))
  const statics = Object.entries(type).filter(([name]) => !RUNTIME_STATICS.test(name))
  Object.assign(standIn, Object.fromEntries(statics))
  noteReactType(standIn)
  originals.set(standIn, type)
  return standIn
})

/**
 * Makes a function component one that React runs. It may call React's hooks and the runtime's alike.
 * @param {Function} body
 */
export function island(body) {
  /** @param {unknown[]} given */
  const run = (...given) => toReact(runBridged(() => body(...given)))
  return asReact(Object.assign(run, body))
}

/** The same for a function that React code has named. As in React 19, it gets a `ref` among its props. */
const bridgedType = once((/** @type {Function} */ body) => {
  const Island = island(body)
  const readsLegacyContext = 'contextTypes' in body && Boolean(body.contextTypes)
  if (!hasHooks || !React.forwardRef || readsLegacyContext) return Island
  const withRef = React.forwardRef((props, ref) => Island(ref ? { ...props, ref } : props))
  return Object.assign(withRef, body)
})

/** @typedef {typeof React.Component<Props> & { contextType: Context<unknown> }} ClassWithRiotContext */

/** @type {(type: unknown) => type is ClassWithRiotContext} */
const readsRiotContext = (type) => isReactClass(type) && hasMembers(type) && isRiotType(type.contextType)

/** A class can read only React's contexts, so it is given one that follows the runtime's. */
const bridgedClass = once((/** @type {ClassWithRiotContext} */ Class) => {
  const twin = React.createContext()
  const Reader = Object.assign(class extends Class {}, { contextType: twin })
  return bridgedType((/** @type {Props} */ props) => {
    const value = readContext(Class.contextType)
    return React.createElement(twin.Provider, { value }, React.createElement(Reader, props))
  })
})

/** @type {(type: unknown) => type is Component | ViewType} */
const isComponent = (type) => hasMembers(type)

/**
 * What React shows in place of an element type of the runtime.
 * @param {unknown} type
 * @returns {unknown}
 */
function reactType(type) {
  if (readsRiotContext(type)) return bridgedClass(type)
  if (isReactType(type)) return type
  if (type === Fragment && React.Fragment) return React.Fragment
  if (isComponent(type)) return guestType(type)
  if (typeof type !== 'string') return type
  if (Object.hasOwn(componentsByTag, type)) return guestType(componentsByTag[type])
  return factories.has(type) ? guestType(tag(type)) : type
}

/**
 * The same for a type that React code names. A function of neither side may use the hooks of both.
 * @param {unknown} type
 */
export function typeInIsland(type) {
  if (typeof type === 'function' && !isReactType(type) && !isRiotType(type)) return bridgedType(type)
  return reactType(type)
}

/** A render function whose result is converted. In all else it is the original. */
const returningReact = once((/** @type {Function} */ render) => {
  const standIn = new Proxy(render, { apply: (target, self, given) => toReact(Reflect.apply(target, self, given)) })
  originals.set(standIn, render)
  return standIn
})

const searched = new WeakSet()

/**
 * A package may clone the elements in its data, as a menu does with its items' icons. Those of packages are React's
 * to show wherever they end up, so they are converted in place, and the data keeps its identity.
 * @param {unknown} data
 */
function convertWithin(data) {
  const isPlainData = hasMembers(data) && (Array.isArray(data) || data.constructor === Object)
  if (!isPlainData || isElement(data) || searched.has(data)) return
  searched.add(data)
  // Going by descriptors calls no getter.
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(data))) {
    if (isElement(value) && isReactType(value.type)) Reflect.set(data, key, toReact(value))
    else convertWithin(value)
  }
}

/**
 * @param {unknown} value
 * @param {string} name
 * @param {boolean} isForHtml Whether it is for an HTML element, and not for a component.
 */
function reactProp(value, name, isForHtml) {
  if (!isForHtml && name !== 'children') convertWithin(value)
  if (typeof value !== 'function') return toReact(value)
  if (isRiotType(value)) return guestType(/** @type {Component} */ (value))
  if (isForHtml || isReactType(value) || TAKES_CALLBACK.test(name)) return value
  return TAKES_COMPONENT.test(name) ? bridgedType(value) : returningReact(value)
}

/**
 * The props for an element of a React type. Those of a tag only pass through React, and stay as they are.
 * @param {Props | null | undefined} props
 * @param {unknown} type
 */
export function reactProps(props, type) {
  const isForTag = hasMembers(type) && originals.has(type)
  if (!props || isForTag) return props
  return convertProps(props, (value, name) => reactProp(value, name, typeof type === 'string'))
}

/**
 * The React element for one of the runtime's.
 * @param {Markup} markup
 * @returns {object}
 */
export function reactElement(markup) {
  if (markup.$$typeof) return markup
  const shown = reactType(markup.type)
  const { type, props } =
    typeof shown === 'string' ? htmlForReact(shown, markup.props) : { type: shown, props: markup.props }
  return React.createElement(type, { ...reactProps(props, type), key: markup.key })
}

const reactElementOnce = once(reactElement)

/**
 * Markup as React elements, down to the tags in it, so that a package can read and clone it. Other values stay.
 * @param {unknown} value
 * @returns {unknown}
 */
export function toReact(value) {
  if (Array.isArray(value)) return convertItems(value, toReact)
  if (!isElement(value) || value.$$typeof) return value
  return isBlockElement(value) ? toReact(unpack(value)) : reactElementOnce(value)
}

/**
 * A component or an element in the form that a package's function expects.
 * @param {unknown} value
 */
export const forReact = (value) => (typeof value === 'function' ? reactType(value) : toReact(value))

/** @this {Markup} */
function* asChildren() {
  yield toReact(this)
}

// React takes anything iterable as children. That lets it show markup which reaches it deep inside data.
elementHooks.prepare = (markup) => Object.defineProperty(markup, '@@iterator', { value: asChildren })

// React 15 takes nothing but an element from a component.
if (!React.Fragment) elementHooks.giveToReact = toReact
