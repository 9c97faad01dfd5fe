import type { Explanation } from './diagnostic.js'

/** React-only packages and islands. */
export const packagesCodes = {
  island: {
    severity: 'warning',
    about:
      'This component comes from a package that only React can run, or cannot be parted from one. It stays React ' +
      'inside the Riot page and works as before, but the page has to load React for it. See docs/islands.md.',
    remedy: 'Replace it with a tag or a framework-free package; once no island is left, React can go.',
  },
} satisfies Record<string, Explanation>
