// Markup and components as values, for where a template cannot name them: in data, in state, in a function's result.
import { mapInputs, shallowEqual } from '../plugins/inputs.js'
import { current } from './instance.js'
import { apart } from './riot-instance.js'

const ELEMENT = Symbol()
const tags = new Map()

/** Components that are written in JavaScript, by the tag name under which templates use them. */
export const scripted = {}

/** A piece of markup: a tag, component or HTML element with its props. A template shows it with `{ value }`. */
export function element(type, given, ...children) {
  const { key, ...props } = given ?? {}
  if (children.length) props.children = children.length > 1 ? children : children[0]
  return marked({ type, props, key })
}

/** `made(value)` sees each new element, for islands to prepare it for React. */
export const elementHooks = {}
export const marked = (value) => ((value[ELEMENT] = true), elementHooks.made?.(value), value)
/** React's own elements count too: a package may hand one to a tag. JSON cannot forge their symbol. */
export const isElement = (value) => value?.[ELEMENT] === true || (typeof value?.$$typeof === 'symbol' && 'key' in value)

/** What a component gives when React, and not the runtime, calls it. */
const called = (type, props) => (elementHooks.called ?? element)(type, props)

/** A tag whose script is `definition`, for a component that is made inside a function. */
export function component(tagName, host, definition) {
  const type = (props) => (current ? element(type, props) : called(type, props))
  return Object.assign(type, { tagName, host, definition, own: type })
}

/** A registered tag as a value. `host` is its root element, if it has one, and `ownName` the component's name. */
export function tag(name, host, ownName) {
  if (!tags.has(name)) tags.set(name, component(name))
  const type = tags.get(name)
  type.host ??= host
  return ownName ? Object.defineProperty(type, 'name', { value: ownName }) : type
}

export const Fragment = (props) => props.children

/**
 * Gives a component, or a tag's definition, other props than its parent passed. `sameProps` tells when new props
 * from the parent need no update. Given a plain tag, it acts as a plugin.
 */
export function enhance(target, mapProps, sameProps) {
  if (target.plugins) return mapInputs(target, apart(target, mapProps))
  if (Object.getPrototypeOf(target) === Object.prototype && !target.$$typeof) {
    const inner = target.mapProps
    return { ...target, sameProps, mapProps: inner ? (props) => inner(mapProps(props)) : mapProps }
  }
  // Outside an update it is React that calls, and `mapProps` has to wait for an instance.
  const wrapper = (props) => (current ? marked({ type: target, props: mapProps(props) }) : called(wrapper, props))
  return Object.assign(wrapper, Object(target), {
    sameProps,
    own: wrapper,
    tagName: null,
    defaultProps: null,
    createView: null,
  })
}

/** Skips a component's update while its props stay the same. */
export const memo = (target, sameProps) => enhance(target, (props) => props, sameProps ?? shallowEqual)
