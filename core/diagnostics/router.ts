import type { Explanation } from './diagnostic.js'

/** Routers. */
export const routerCodes = {
  'deep-addresses': {
    severity: 'note',
    about:
      'The app keeps its screen in the path of the address, so a reload or a bookmark asks the server for a file that does not exist.',
    remedy: 'Have the server answer such addresses with index.html, as riot-migrate serve does.',
  },
  'router-updates': {
    severity: 'note',
    about:
      'Under React Router 4, a pure or connected component kept the routes and links inside it from seeing a new address. ' +
      'After the migration they always see it, as under version 5.',
    remedy: 'If a screen relied on staying as it was, pass its routes a fixed location.',
  },
} satisfies Record<string, Explanation>
