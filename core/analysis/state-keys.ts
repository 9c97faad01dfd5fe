import type { Place } from '../diagnostics/diagnostic.js'

/** How `Project.numberless` lists a variable of state: by its line in the user's original, since its name may be anything. */
export const stateKeyOf = ({ file, line }: Place): string => `${file}:${line}`
