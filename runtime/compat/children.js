// React's `Children`, `cloneElement` and `isValidElement`, for components that count, read or clone their children.
// All of them look inside slots.
import { Children, isValidElement } from '../hooks/child-lists.js'
import { element, enhance } from '../hooks/elements.js'
import { nextCell } from '../hooks/instance.js'
import { unpack } from './unpack.js'

/** @import { Enhanceable, Markup, Props } from '../hooks/elements.js' */

export { Children, isValidElement, unpack }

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
 * @param {unknown} original
 * @param {object | null} [props]
 * @param {unknown[]} children
 */
export function cloneElement(original, props, ...children) {
  const { type, key, ref, props: oldProps } = /** @type {Markup} */ (unpack(original))
  return element(type, { key, ...(ref ? { ref } : {}), ...oldProps, ...props }, ...children)
}
