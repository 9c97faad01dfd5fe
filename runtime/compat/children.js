// React's `Children`, `cloneElement` and `isValidElement`, for components that count, read or clone their children.
// All of them look inside slots.
import { element, enhance, isElement, marked } from '../hooks/elements.js'
import { nextCell } from '../hooks/instance.js'
import { isList } from '../plugins/text.js'
import { unpack } from './unpack.js'

/** @import { Enhanceable, Markup, Props } from '../hooks/elements.js' */

export { unpack }

/** React writes a child's place in its key in this base. */
const PLACE_RADIX = 36

/**
 * For a tag whose script takes some props apart, as in `children.length` or `icon.props`. It gets those unpacked.
 * @param {string[]} names
 * @param {Enhanceable} definition
 */
export function unpacking(names, definition) {
  /** @param {Props} props */
  function unpackNamed(props) {
    const entries = names.filter((name) => name in props).map((name) => [name, unpack(props[name])])
    return { ...props, ...Object.fromEntries(entries) }
  }

  return enhance(definition, (props) => {
    /** @type {{ last: { props: Props, unpacked: Props } | null }} */
    const cell = nextCell(() => ({ last: null }))
    if (cell.last?.props !== props) cell.last = { props, unpacked: unpackNamed(props) }
    return cell.last.unpacked
  })
}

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
  const content = unpack(children)
  const values = isList(content) ? [...content] : [content]
  return values.flatMap((value, place) => {
    const child = unpack(value)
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
  if (Array.isArray(result))
    return flatten(result).flatMap((part) => keyed(part.child, part.child, `${key}/${part.key}`))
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
    const child = unpack(children)
    if (!isElement(child)) throw new Error('Children.only expected a single element.')
    return child
  },
}

/** @type {(value: unknown) => value is Markup} */
export const isValidElement = (value) => isElement(unpack(value))

/**
 * @param {unknown} original
 * @param {object | null} [props]
 * @param {unknown[]} children
 */
export function cloneElement(original, props, ...children) {
  const { type, key, ref, props: oldProps } = /** @type {Markup} */ (unpack(original))
  return element(type, { key, ...(ref ? { ref } : {}), ...oldProps, ...props }, ...children)
}
