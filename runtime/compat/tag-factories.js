// Makes an instance of a registered tag, and finds out whether it is Riot's to run or compat's.
import { EXACT_PROPS } from '../plugins/host-props.js'
import { forEveryTag } from '../plugins/plugin-list.js'
import { eventRules } from './handler-calls.js'
import { isMarked } from './markers.js'
import { expressionTypes } from './riot-internals.js'
import { asCompatTag } from './tag-members.js'

/** @import { Props, Tag } from '../plugins/plugin-list.js' */
/** @import { Expression, Factory, Scope } from './riot-internals.js' */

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
      const entries = Object.entries(value ?? {}).map(([key, member]) => [key, convert(key, member)])
      const props = Object.fromEntries(entries)
      return EXACT_PROPS in Object(value) ? { ...props, [EXACT_PROPS]: props } : props
    },
  }
}

/**
 * All of a tag's props as one spread, which also lists them.
 * @param {(scope: Scope) => Props} readProps
 * @returns {Expression}
 */
function exactAttribute(readProps) {
  return {
    type: expressionTypes.ATTRIBUTE,
    evaluate(scope) {
      const props = readProps(scope)
      return { ...props, [EXACT_PROPS]: props }
    },
  }
}

/**
 * Makes a tag. `runnable` is what Riot's bindings mount and update. `compatTag` is the tag itself, if its root has
 * the marker `compat`.
 * @param {Factory} factory
 * @param {{ attributes: Expression[], slots: object[] }} given
 * @param {(scope: Scope) => Props} readProps Gives the same as those attributes and slots.
 */
export function instantiate(factory, { attributes, slots }, readProps) {
  const { inReactBatch } = eventRules
  // Riot reads this list when the tag mounts. What it has to hold depends on the tag.
  /** @type {Expression[]} */
  const list = []
  const { runnable, tag } = callFactory(factory, { attributes: list, slots })
  for (const attribute of tag?.takesExactProps ? [exactAttribute(readProps)] : attributes) {
    list.push(inReactBatch ? withBatchedHandlers(attribute, inReactBatch) : attribute)
  }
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
