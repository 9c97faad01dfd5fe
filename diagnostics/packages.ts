import type { Explanation } from './diagnostic.js'

/** React-only packages and islands. */
export const packagesCodes = {} satisfies Record<string, Explanation>
