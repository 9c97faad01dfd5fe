import type { Explanation } from './diagnostic.js'

/** Keeping a migrated app: its files, its packages and its runtime. */
export const resultsCodes = {
  'not-in-app': {
    severity: 'note',
    about: "`update` takes in what is put among the app's sources. It has passed this file over.",
    remedy: "If it is the app's, list it in the page, between the two markers.",
  },
  'named-file': {
    severity: 'warning',
    about: 'A file is published if the app is seen to ask for it. A string with its name may mean anything.',
    remedy:
      'If the app loads it, name it under "public" in the result\'s .riot-migrate-public.json, and see that it is there.',
  },
  'outside-app': {
    severity: 'error',
    about:
      "A module that is imported gets converted where it lies. This one is not among the app's sources, so a server or a tool may need it as it is.",
    remedy: 'Copy it among the sources and import the copy. To have it converted in place, list it in the page.',
  },
  'converted-source': {
    severity: 'note',
    about:
      'A file with JSX or types was added to a migrated app, and is converted as the migration would have done it.',
    remedy: 'Work on the converted file from now on, and delete the copy.',
  },
  'kept-aside': {
    severity: 'warning',
    about: 'Files that riot-migrate wrote are replaced, and their hashes were not recorded, so each is kept as a copy.',
    remedy: 'If you had edited one, carry that edit over. Then delete the folder.',
  },
  'vendored-again': {
    severity: 'note',
    about: 'Another version of a package is installed than vendor/ holds. The installed one is bundled.',
    remedy: 'Try the app, as after any upgrade.',
  },
  'stale-vendor': {
    severity: 'warning',
    about: 'The project asks for another version of a package than vendor/ holds, and it is not installed.',
    remedy: 'Run npm install, and then npm run update.',
  },
  'other-version': {
    severity: 'error',
    about:
      'The runtime is written for one version of Riot, and set up for one major version of each package that it builds on.',
    remedy: 'Install the version that it is for. Riot comes with riot-migrate, so you can also uninstall it.',
  },
  'other-runtime': {
    severity: 'note',
    about: 'A result keeps the runtime that it was made with, until it needs a helper that it lacks.',
    remedy: "To get today's, with its corrections, run riot-migrate update --upgrade in the app's folder.",
  },
  'runtime-upgraded': {
    severity: 'note',
    about: 'Two runtimes are never mixed, so an upgrade replaces every helper, and Riot. Your tags and scripts stay.',
    remedy: 'Try the app, as after any upgrade.',
  },
  'compat-removed': {
    severity: 'note',
    about: 'The compat runtime goes with its last user, and so do the helpers that only it needed.',
    remedy: 'Try the tags that you have made plain.',
  },
  'lost-helper': {
    severity: 'error',
    about:
      "The app reads something from a helper that today's runtime does not export, so the runtime is not upgraded.",
    remedy: 'Correct the name. If you had added it to the helper, move it to a script of your own.',
  },
  'needs-riot-loader': {
    severity: 'note',
    about: 'Run alone, jsx-to-riot leaves modules that import .riot files, which a bundler reads only with a loader.',
    remedy: 'Do one of these before you build or start the app.',
  },
} satisfies Record<string, Explanation>
