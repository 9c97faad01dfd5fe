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
  'css-prop-lost': {
    severity: 'warning',
    about:
      'The css prop needs a build step, which is reproduced only where the style library is replaced. This app keeps ' +
      'the library for a package that builds on it, so the element does not get these styles.',
    remedy: "Move the styles to a styled component, a stylesheet, or the package's own style prop, such as MUI's sx.",
  },
} satisfies Record<string, Explanation>
