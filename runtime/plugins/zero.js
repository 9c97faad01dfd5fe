/** What `value && markup` shows in place of the markup: a number that is 0 or NaN, and nothing else. */
export const ifZero = (value) => (!value && typeof value === 'number' ? `${value}` : '')
