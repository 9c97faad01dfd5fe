// In React, `count && <p />` shows a 0 when the count is 0. Riot's `if` shows nothing.

/**
 * What `value && markup` shows in place of the markup: a number that is 0 or NaN, and nothing else.
 * @param {unknown} value
 */
export const ifZero = (value) => (typeof value === 'number' && !value ? `${value}` : '')
