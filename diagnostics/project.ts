import type { Explanation } from './diagnostic.js'

/** Reading a project and writing the result. */
export const projectCodes = {} satisfies Record<string, Explanation>
