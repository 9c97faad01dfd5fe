// React's context. A provider is found by walking up the tree of instances, and its consumers update when its value
// changes.
import { runBefore } from '../plugins/plugin-list.js'
import { componentsByTag } from './elements.js'
import { currentInstance } from './instance.js'

/** @import { Tag } from '../plugins/plugin-list.js' */
/** @import { Component } from './elements.js' */
/** @import { Instance } from './instance.js' */

/**
 * As in React 19, a context is its own provider.
 * @template T
 * @typedef {Component & { defaultValue: T, Provider: Component, Consumer: Component }} Context
 */

/**
 * One context, as one instance provides it.
 * @typedef {object} Provided
 * @property {unknown} value
 * @property {Set<Instance>} consumers The mounted instances that have read it.
 */

/** @param {{ of: object, value?: unknown, children?: unknown }} props */
export function ContextProvider({ of: context, value, children }) {
  const instance = currentInstance()
  instance.provided ??= new Map()
  const provided = instance.provided.get(context)
  if (!provided) {
    instance.provided.set(context, { value, consumers: new Set() })
  } else if (!Object.is(provided.value, value)) {
    provided.value = value
    for (const consumer of provided.consumers) consumer.force()
  }
  return children
}
componentsByTag['context-provider'] = ContextProvider

/** @param {{ of: Context<unknown>, children: (value: unknown) => unknown }} props */
export function ContextConsumer({ of: context, children }) {
  return children(readContext(context))
}
componentsByTag['context-consumer'] = ContextConsumer

/**
 * @template T
 * @param {T} [defaultValue]
 * @returns {Context<T>}
 */
export function createContext(defaultValue) {
  /** @type {Component} */
  const Provider = (props) => ContextProvider({ ...props, of: context })
  /** @param {{ children: (value: unknown) => unknown }} props */
  const Consumer = ({ children }) => ContextConsumer({ of: context, children })
  /** @type {Context<T>} */
  const context = Object.assign(Provider, { defaultValue: /** @type {T} */ (defaultValue), Provider, Consumer })
  return context
}

/**
 * What the nearest provider at or above an instance gives.
 * @param {Instance | undefined} instance
 * @param {object} context
 */
export function providedAt(instance, context) {
  for (let above = instance; above; above = above.parent) {
    const provided = above.provided?.get(context)
    if (provided) return provided
  }
}

/**
 * The value of the nearest provider, for the component that is being updated. That then follows its changes.
 * @template T
 * @param {Context<T>} context
 * @param {Instance} [from] Where the search starts: by default at the component's parent.
 * @returns {T}
 */
export function readContext(context, from) {
  const instance = currentInstance()
  const provided = providedAt(from ?? instance.parent, context)
  if (!provided) return context.defaultValue
  const { consumers, value } = provided
  if (!consumers.has(instance)) {
    consumers.add(instance)
    instance.exits.push(() => consumers.delete(instance))
  }
  return /** @type {T} */ (value)
}

/**
 * @template T
 * @param {Context<T>} context
 */
export const useContext = (context) => readContext(context)

/**
 * A class's `contextType` as a plugin: it keeps `this.context` at what the tag's `getContext()` gives.
 * @param {Tag} tag
 */
export function withContext(tag) {
  function updateContext() {
    tag.context = tag.getContext?.()
  }
  runBefore(tag, 'onBeforeMount', updateContext)
  runBefore(tag, 'onBeforeUpdate', updateContext)
}

/**
 * Functions that give what the legacy context holds before any component has added to it.
 * @type {(() => object | undefined)[]}
 */
export const legacyDefaults = []

/**
 * @param {Instance | undefined} instance
 * @returns {object}
 */
export function legacyContextAt(instance) {
  if (!instance) return Object.assign({}, ...legacyDefaults.map((read) => read()))
  return { ...legacyContextAt(instance.parent), ...instance.self?.getChildContext?.() }
}

/** The legacy context of a class with `contextTypes`: all that the `getChildContext` methods above it give. */
export const childContext = () => legacyContextAt(currentInstance().parent)
