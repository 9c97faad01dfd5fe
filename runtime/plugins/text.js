// Values that Riot and React show differently.

/** Nothing for `true` and `false`, and a list without commas. */
export function show(value) {
  if (value == null || /^(bool|func|symb)/.test(typeof value)) return ''
  if (typeof value !== 'object') return value
  if (value[Symbol.iterator]) return Array.from(value, (item) => show(item)).join('')
  throw Error('An object cannot be shown as text. If it is markup, migrate this tag as compat.')
}

/** No attribute for `true` and `false`, and text for a list or an object. */
export const attributeText = (value) => (value == null || /^(bool|func)/.test(typeof value) ? null : `${value}`)
