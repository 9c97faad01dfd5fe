import { componentsCodes } from './components.js'
import type { Explanation } from './diagnostic.js'
import { modulesCodes } from './modules.js'
import { packagesCodes } from './packages.js'
import { projectCodes } from './project.js'
import { resultsCodes } from './results.js'
import { routerCodes } from './router.js'
import { storeCodes } from './store.js'

/** Every diagnostic, by its code. Codes are public: add new ones, and never rename one. */
export const catalogue = {
  ...projectCodes,
  ...modulesCodes,
  ...storeCodes,
  ...componentsCodes,
  ...routerCodes,
  ...packagesCodes,
  ...resultsCodes,
} satisfies Record<string, Explanation>

export type Code = keyof typeof catalogue
