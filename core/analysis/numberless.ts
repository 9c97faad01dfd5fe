// Types are gone by the time that templates are printed. This is the one thing that those ask of them.
import type { Place } from '../diagnostics/diagnostic.js'

/** What the types never let be a number, under the keys below. Places are those of the user's original. */
export type Numberless = ReadonlySet<string>

/** The state that a line declares. */
export const stateKeyOf = ({ file, line }: Place): string => `${file}:${line}`

/** Every read, in one file, of a property of this name. */
export const propertyKeyOf = ({ file }: Place, name: string): string => `${file}#${name}`
