// Makes an instance of a registered tag, and finds out whether it is Riot's to run or compat's.
import { forEveryTag } from '../plugins/plugin-list.js'
import { eventRules } from './handler-calls.js'
import { isMarked } from './markers.js'
import { asCompatTag } from './tag-members.js'

/** @import { Props, Tag } from '../plugins/plugin-list.js' */
/** @import { Expression, Factory } from './riot-internals.js' */

/**
 * Collects the tags that Riot makes, while a factory is being called.
 * @type {Tag[] | null}
 */
let made = null

// A factory does not return the tag itself. Until that mounts, only a plugin gets to see it.
forEveryTag((tag) => made?.push(tag))

/**
 * @param {Factory} factory
 * @param {Parameters<Factory>[0]} given
 */
function callFactory(factory, given) {
  made = []
  try {
    const runnable = factory(given)
    // Plugins do not see a pure tag, so there may be none.
    return { runnable, tag: made.at(-1) }
  } finally {
    made = null
  }
}

/**
 * Riot calls a tag's handlers itself, so those that it is given have to bring React's batch along.
 * @param {Expression} attribute
 * @param {(handler: unknown) => unknown} inReactBatch
 * @returns {Expression}
 */
function withBatchedHandlers(attribute, inReactBatch) {
  const { name } = attribute
  /** @type {(key: string, value: unknown) => unknown} */
  const convert = (key, value) => (/^on[A-Z]/.test(key) ? inReactBatch(value) : value)
  return {
    ...attribute,
    evaluate(scope) {
      const value = attribute.evaluate(scope)
      if (name) return convert(name, value)
      return Object.fromEntries(Object.entries(value ?? {}).map(([key, member]) => [key, convert(key, member)]))
    },
  }
}

/**
 * Makes a tag. `runnable` is what Riot's bindings mount and update. `compatTag` is the tag itself, if its root has
 * the marker `compat`.
 * @param {Factory} factory
 * @param {{ attributes: Expression[], slots: object[] }} given
 */
export function instantiate(factory, { attributes, slots }) {
  const { inReactBatch } = eventRules
  const batched = inReactBatch
    ? attributes.map((attribute) => withBatchedHandlers(attribute, inReactBatch))
    : attributes
  const { runnable, tag } = callFactory(factory, { attributes: batched, slots })
  return { runnable, compatTag: tag && isMarked(tag, 'compat') ? asCompatTag(tag) : undefined }
}

/** @type {WeakMap<Factory, Props | undefined>} */
const knownDefaults = new WeakMap()

/**
 * A registered tag's `defaultProps`, which only an instance shows.
 * @param {Factory} factory
 */
export function defaultsOf(factory) {
  if (!knownDefaults.has(factory)) knownDefaults.set(factory, callFactory(factory, {}).tag?.defaultProps)
  return knownDefaults.get(factory)
}
