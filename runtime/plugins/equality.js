// How React and react-redux tell whether props or a selection have changed.

/** @type {(value: unknown) => value is Record<PropertyKey, unknown>} */
export const isObject = (value) => typeof value === 'object' && value !== null

/**
 * Whether two values are the same, or are objects with the same members.
 * @param {unknown} first
 * @param {unknown} second
 */
export function shallowEqual(first, second) {
  if (!isObject(first) || !isObject(second)) return Object.is(first, second)
  const keys = Object.keys(first)
  if (keys.length !== Object.keys(second).length) return false
  return keys.every((key) => key in second && Object.is(first[key], second[key]))
}
