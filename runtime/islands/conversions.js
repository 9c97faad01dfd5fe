// What the two directions of the border between React and the runtime have in common.

/** @import { Props } from '../hooks/elements.js' */

/**
 * The tag or function behind each stand-in that React was given, so that it can be given back.
 * @type {WeakMap<object, unknown>}
 */
export const originals = new WeakMap()

/**
 * Both sides compare by identity, so a value must convert to the same thing each time.
 * @template {object} Given
 * @template Result
 * @param {(value: Given) => Result} convert
 * @returns {(value: Given) => Result}
 */
export function once(convert) {
  /** @type {WeakMap<Given, Result>} */
  const results = new WeakMap()
  return (value) => {
    const result = results.get(value) ?? convert(value)
    results.set(value, result)
    return result
  }
}

/**
 * @param {Props} props
 * @param {(value: unknown, name: string) => unknown} convert
 * @returns {Props}
 */
export function convertProps(props, convert) {
  return Object.fromEntries(Object.entries(props).map(([name, value]) => [name, convert(value, name)]))
}

/**
 * An array with its items converted, or the same array if none needed it.
 * @param {unknown[]} items
 * @param {(item: unknown) => unknown} convert
 */
export function convertItems(items, convert) {
  const converted = items.map((item) => convert(item))
  return converted.some((item, at) => !Object.is(item, items[at])) ? converted : items
}
