import type { Explanation } from './diagnostic.js'

/** Modules, packages and the page. */
export const modulesCodes = {} satisfies Record<string, Explanation>
