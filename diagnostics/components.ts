import type { Explanation } from './diagnostic.js'

/** Components and their templates. */
export const componentsCodes = {} satisfies Record<string, Explanation>
