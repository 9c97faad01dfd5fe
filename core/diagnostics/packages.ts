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
  'icons-kept': {
    severity: 'note',
    about:
      'The icons of this package usually become small tags, and the package goes. Here that could change what the ' +
      'app shows, so it stays a React-only package and works as before. See docs/icons.md.',
    remedy: 'Nothing has to change. For a lighter page, remove that cause and migrate again.',
  },
  'icon-not-added': {
    severity: 'warning',
    about: 'A tag shows an icon that the app does not have yet, and the installed package cannot be read for it.',
    remedy:
      'Install the version that the app was migrated with, or copy the tag of another icon and change its shapes.',
  },
  'css-prop-lost': {
    severity: 'warning',
    about:
      'The css prop needs a build step, which is reproduced only where the style library is replaced. This app keeps ' +
      'the library for a package that builds on it, so the element does not get these styles.',
    remedy: "Move the styles to a styled component, a stylesheet, or the package's own style prop, such as MUI's sx.",
  },
} satisfies Record<string, Explanation>
