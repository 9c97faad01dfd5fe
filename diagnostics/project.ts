import type { Explanation } from './diagnostic.js'

/** Reading a project and writing the result. */
export const projectCodes = {
  'syntax-error': {
    severity: 'error',
    about: 'A file cannot be parsed as the language that its name stands for.',
    remedy: 'Correct the file and run again.',
  },
  'internal-error': {
    severity: 'error',
    about: 'A fault of riot-migrate, not of your code. The other files were still examined.',
    remedy: 'Report it with this file; RIOT_MIGRATE_DEBUG=1 prints where it happened.',
  },
} satisfies Record<string, Explanation>
