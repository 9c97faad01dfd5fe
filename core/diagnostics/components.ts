import type { Explanation } from './diagnostic.js'

/** Components and their templates. */
export const componentsCodes = {
  'unsupported-api': {
    severity: 'error',
    about: 'The code uses a part of React, or of a package for React, that the runtime has no stand-in for.',
    remedy: 'Rewrite this use with the parts that docs/components.md lists, or migrate with --target react.',
  },
  'unsupported-component': {
    severity: 'error',
    about: 'No tag can stand for this code, and it could not be kept as an island either.',
    remedy: 'Rewrite it as a plain component at the top level of its file, or migrate with --target react.',
  },
  'tool-bug': {
    severity: 'warning',
    about:
      'A fault of riot-migrate, not of your code, kept this component from becoming a tag. It stays React code, as an ' +
      'island, so the app still works.',
    remedy: 'Report it with this component; RIOT_MIGRATE_DEBUG=1 prints where it happened.',
  },
  'older-runtime': {
    severity: 'error',
    about:
      'The project was migrated by the first release, whose runtime runs every tag itself. Tags that are printed today ' +
      'would not work under it.',
    remedy: 'Migrate the React source again as a whole, or convert this file with the release that made the project.',
  },
  'member-renamed': {
    severity: 'warning',
    about:
      'Riot has members such as update, mount and root on every tag, so a member of a class with such a name gets another. ' +
      'Uses inside the class are renamed; code that reaches the member through a ref is not.',
    remedy: 'If other code reads this member through a ref, use the new name there.',
  },
  'differs-from-react': {
    severity: 'warning',
    about: 'The tag runs, but at this place it does something otherwise than React did.',
    remedy: 'Change the source as the message says, or see by verify that the difference does no harm.',
  },
  'runs-at-once': {
    severity: 'note',
    about:
      'Riot does not render in the background, so transitions and deferred values apply at once. A transition is pending only while it waits for a lazy component, or for its async function.',
    remedy: 'If the update is slow enough to be felt, debounce it.',
  },
} satisfies Record<string, Explanation>
