import type { Explanation } from './diagnostic.js'

/** React-only packages and islands. */
export const packagesCodes = {
  island: {
    severity: 'warning',
    about:
      "No tag can stand for this component, so it stays React code and works as before. The runtime's engine runs " +
      'it, unless the app needs React itself. See docs/islands.md.',
    remedy: 'Remove the cause that the message names and migrate again, or write it as a tag.',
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
  'real-react': {
    severity: 'note',
    about:
      "React-only packages run on the runtime's own engine, unless something in the app needs React itself. Then all " +
      'of them get React, in islands.',
    remedy: 'Replace what needs it, and migrate again. See docs/islands.md.',
  },
  'css-prop-lost': {
    severity: 'warning',
    about:
      'The css prop needs a build step, which is reproduced only where the style library is replaced. This app keeps ' +
      'the library for a package that builds on it, so the element does not get these styles.',
    remedy: "Move the styles to a styled component, a stylesheet, or the package's own style prop, such as MUI's sx.",
  },
} satisfies Record<string, Explanation>
