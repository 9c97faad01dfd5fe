// React's `Children`, `cloneElement` and `isValidElement`, for components that count, read or clone their children.
// All of them look inside slots.
import { element, enhance, isElement, marked } from '../hooks/elements.js'
import { nextCell } from '../hooks/instance.js'
import { isList } from '../plugins/text.js'
import { unpack } from './unpack.js'

/** @import { Enhanceable, Markup, Props } from '../hooks/elements.js' */

export { unpack }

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
 * Each child, out of any lists, with a key that says where it stood. An empty one is null.
 * @param {unknown} children
 * @returns {{ child: unknown, key: string }[]}
 */
function flatten(children, listKey = '') {
  const content = unpack(children)
  const values = isList(content) ? [...content] : [content]
  return values.flatMap((value, place) => {
    const child = unpack(value)
    const hasKey = isElement(child) && child.key != null
    const key = hasKey ? `${listKey}.$${child.key}` : `${listKey}.${place}`
    if (isList(child)) return flatten(child, key)
    const isEmpty = child == null || typeof child === 'boolean'
    return [{ child: isEmpty ? null : child, key }]
  })
}

/**
 * As in React, the result leaves out null and undefined, and its elements have keys.
 * @template T
 * @param {unknown} children
 * @param {(child: unknown, index: number) => T} convert
 * @returns {unknown[] | null | undefined}
 */
function map(children, convert) {
  if (children == null) return children
  /** @type {unknown[]} */
  const mapped = []
  flatten(children).forEach(({ child, key }, index) => {
    const results = [convert(child, index)].flat()
    results.forEach((result, part) => {
      if (isElement(result)) mapped.push(marked({ ...result, key: part > 0 ? key + part : key }))
      else if (result != null) mapped.push(result)
    })
  })
  return mapped
}

export const Children = {
  map,

  /**
   * @param {unknown} children
   * @param {(child: unknown, index: number) => unknown} visit
   */
  forEach(children, visit) {
    if (children != null) flatten(children).forEach(({ child }, index) => visit(child, index))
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
  const { type, key, props: oldProps } = /** @type {Markup} */ (unpack(original))
  return element(type, { key, ...oldProps, ...props }, ...children)
}
