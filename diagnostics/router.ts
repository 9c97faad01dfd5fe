import type { Explanation } from './diagnostic.js'

/** Routers. */
export const routerCodes = {} satisfies Record<string, Explanation>
