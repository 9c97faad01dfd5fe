// Values that Riot and React show differently.

/**
 * Whether React showed nothing for a value.
 * @param {unknown} value
 */
export const isBlank = (value) => value == null || ['boolean', 'function', 'symbol'].includes(typeof value)

/** @type {(value: unknown) => value is Iterable<unknown>} */
export const isList = (value) => typeof value === 'object' && value !== null && Symbol.iterator in value

/**
 * For content: nothing for `true` and `false`, and a list without commas.
 * @param {unknown} value
 * @returns {unknown}
 */
export function show(value) {
  if (isBlank(value)) return ''
  if (typeof value !== 'object') return value
  if (isList(value)) return Array.from(value, show).join('')
  throw new Error('An object cannot be shown as text. If it is markup, migrate this tag as compat.')
}

/**
 * For an attribute: none for `true` and `false`, and text for a list or an object.
 * @param {unknown} value
 */
export const attributeText = (value) => (isBlank(value) ? null : `${value}`)
