import type { Explanation } from './diagnostic.js'

/** Thunks, object spread and the store. */
export const storeCodes = {} satisfies Record<string, Explanation>
