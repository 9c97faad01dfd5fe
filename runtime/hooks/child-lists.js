// React's `Children` and `isValidElement`. In an app with compat, both look inside slots.
import { isList } from '../plugins/text.js'
import { elementHooks, isElement, marked } from './elements.js'

/** @import { Markup } from './elements.js' */

/** React writes a child's place in its key in this base. */
const PLACE_RADIX = 36

/**
 * A child's part of a key, as React writes it. Packages hand these keys to the app.
 * @param {unknown} child
 * @param {number} place
 */
function keyPart(child, place) {
  if (!isElement(child) || child.key == null) return place.toString(PLACE_RADIX)
  return `$${`${child.key}`.replaceAll('=', '=0').replaceAll(':', '=2')}`
}

/**
 * Each child, out of any lists, with a key that says where it stood. An empty one is null, and a function is none.
 * @param {unknown} children
 * @returns {{ child: unknown, key: string }[]}
 */
function flatten(children, prefix = '.') {
  const content = elementHooks.unpack(children)
  const values = isList(content) ? [...content] : [content]
  return values.flatMap((value, place) => {
    const child = elementHooks.unpack(value)
    const key = prefix + keyPart(child, place)
    if (isList(child)) return flatten(child, `${key}:`)
    if (typeof child === 'function') return []
    const isEmpty = child == null || typeof child === 'boolean'
    return [{ child: isEmpty ? null : child, key }]
  })
}

/**
 * What one child has been converted to, with keys that go on from the child's.
 * @param {unknown} result
 * @param {unknown} child
 * @param {string} key
 * @returns {unknown[]}
 */
function keyed(result, child, key) {
  if (Array.isArray(result)) {
    return flatten(result).flatMap((part) => keyed(part.child, part.child, `${key}/${part.key}`))
  }
  if (!isElement(result)) return result == null ? [] : [result]
  const hasOwnKey = result.key != null && !(isElement(child) && child.key === result.key)
  return [marked({ ...result, key: hasOwnKey ? `${result.key}/${key}` : key })]
}

/**
 * As in React, the result leaves out null and undefined, and its elements have keys.
 * @template T
 * @param {unknown} children
 * @param {(child: unknown, index: number) => T} convert
 * @param {unknown} [self] The `this` of `convert`.
 * @returns {unknown[] | null | undefined}
 */
function map(children, convert, self) {
  if (children == null) return children
  return flatten(children).flatMap(({ child, key }, index) => keyed(convert.call(self, child, index), child, key))
}

export const Children = {
  map,

  /**
   * @param {unknown} children
   * @param {(child: unknown, index: number) => unknown} visit
   * @param {unknown} [self]
   */
  forEach(children, visit, self) {
    if (children != null) flatten(children).forEach(({ child }, index) => visit.call(self, child, index))
  },

  /** @param {unknown} children */
  count: (children) => (children == null ? 0 : flatten(children).length),

  /** @param {unknown} children */
  toArray: (children) => map(children, (child) => child) ?? [],

  /** @param {unknown} children */
  only(children) {
    const child = elementHooks.unpack(children)
    if (!isElement(child)) throw new Error('Children.only expected a single element.')
    return child
  },
}

/** @type {(value: unknown) => value is Markup} */
export const isValidElement = (value) => isElement(elementHooks.unpack(value))
