import type { Explanation } from './diagnostic.js'

/** Reading a project and writing the result. */
export const projectCodes = {
  'not-a-react-app': {
    severity: 'error',
    about:
      'riot-migrate converts React apps that render in the browser. This project renders on a server (Next.js, Remix, Gatsby) or on a phone (React Native), or does not use React.',
    remedy: 'Point riot-migrate at a client-side React app, or run single transforms with -t.',
  },
  'no-entry': {
    severity: 'error',
    about:
      'The module that starts the app was looked for in the webpack configuration, in the script tags of the page, and under the usual names such as src/index.js and src/main.tsx.',
    remedy: 'Name the module that starts the app with --entry.',
  },
  'new-page': {
    severity: 'warning',
    about: 'The project has no HTML page, so one was made, with an element for each id that the entry looks up.',
    remedy: 'Look over index.html, and add what your own page had.',
  },
  'other-page': {
    severity: 'warning',
    about: 'The build has several pages, and a run migrates one.',
    remedy: 'Migrate the other page in a run of its own, with --entry and --out.',
  },
  'syntax-error': {
    severity: 'error',
    about: 'A script cannot be parsed as the language that its name stands for, or a JSON file is malformed.',
    remedy: 'Correct the file and run again.',
  },
  'unresolved-import': {
    severity: 'error',
    about:
      'An import names no file. Aliases are read from tsconfig.json, jsconfig.json, package.json and the configurations of Vite, webpack, CRACO and Babel, but those are never run, so an alias that is computed is not seen.',
    remedy: 'Correct the path, install the package, or add the alias to "paths" in jsconfig.json or tsconfig.json.',
  },
  'unreadable-file': {
    severity: 'error',
    about: 'The operating system refused to read a file that the app needs.',
    remedy: 'Check that the file exists and that you may read it.',
  },
  'doubtful-encoding': {
    severity: 'warning',
    about:
      'The file seems to be in another code page, or to be UTF-8 with a damaged byte, so its text may come out garbled.',
    remedy: 'Save it as UTF-8 and run again.',
  },
  'past-limit': {
    severity: 'error',
    about:
      'A script is larger than 8 MB, or is nested too deeply: 500 levels of syntax at most, and 200 of brackets always fit. Or one component has about two thousand elements that read its values, which is too many for one tag. Code like that is nearly always generated.',
    remedy: 'Split the file, or move it to public/ and load it with a script tag of its own.',
  },
  'data-too-large': {
    severity: 'error',
    about: 'An imported JSON file becomes a script that the page loads before it starts, and may be 16 MB at most.',
    remedy: 'Move the file to public/, and fetch it when it is needed.',
  },
  'computed-import': {
    severity: 'error',
    about:
      'A computed require or import(), require.context or import.meta.glob becomes a list of the files that it can ask for. That takes a fixed folder, and arguments that are literals.',
    remedy: 'Start the path with a literal folder, as in `./pages/${name}.js`.',
  },
  'build-step': {
    severity: 'error',
    about:
      'The code needs a step of the build that riot-migrate cannot reproduce: a Babel macro, a loader for another language, a bundled worker, or logic in the page template.',
    remedy: 'Replace it with the plain code or file that the step produces, and run again.',
  },
  tailwind: {
    severity: 'error',
    about:
      "Tailwind generates its rules during the build. That takes the project's own installed Tailwind, and may take running its configuration.",
    remedy: 'Install the packages, or add --run-config if the message asks for it.',
  },
  'tailwind-generated': {
    severity: 'note',
    about: 'Tailwind has made this sheet for the classes that the app has now. Its input is kept beside it.',
    remedy: 'After adding a class, run that command in the migrated app.',
  },
  'build-setting': {
    severity: 'warning',
    about: 'A setting of the build could not be read, or is not carried over, so the app may differ where it mattered.',
    remedy: 'Check that part of the migrated app, with riot-migrate verify and --reference for example.',
  },
  'script-policy': {
    severity: 'warning',
    about: "The unbuilt page compiles its tags and runs them as inline scripts, which the page's own policy forbids.",
    remedy:
      "Deploy the result of riot-migrate build. To work on the unbuilt page, add 'unsafe-inline' to script-src there.",
  },
  'dev-proxy': {
    severity: 'note',
    about: 'The development server passed requests on to a back end, in a way that could not be read.',
    remedy: 'Add --proxy /path=http://host:port to the start script in package.json, once for each path.',
  },
  'kept-script': {
    severity: 'note',
    about: 'package.json gets start, build and test scripts for the migrated app, and one of these did something else.',
    remedy: 'Call it by its new name, also wherever the project is deployed.',
  },
  'script-settings': {
    severity: 'warning',
    about:
      'A script gave the bundler or the test runner a variable or an option that its replacement does not have. The app has one set of values, those of the script build, in env.js. So a script that built for another stage now builds the same app as build.',
    remedy: 'Check the script before you deploy with it. For other values, have it put another env.js in place first.',
  },
  'package-range': {
    severity: 'warning',
    about:
      'The project names a package in a way that only its own package manager knows, and only in its own workspace.',
    remedy: 'If the result needs that very package, give package.json a path to it, or migrate with --in-place.',
  },
  'eslint-globals': {
    severity: 'note',
    about:
      "The scripts share a few globals, and the project's ESLint configuration has a form that could not be added to.",
    remedy: 'Declare them there, and let it ignore vendor/.',
  },
  'codemod-failed': {
    severity: 'error',
    about: 'A codemod of your own threw an error on this file, or gave back what does not parse.',
    remedy: 'Correct the codemod, or have it pass over the file.',
  },
  'codemod-report': {
    severity: 'note',
    about: 'A codemod of your own called `api.report`.',
    remedy: 'See its documentation.',
  },
  'prettier-settings': {
    severity: 'note',
    about:
      "The project's prettier settings do not parse, or hold a value that prettier refuses. Code is formatted in the style that the source shows instead.",
    remedy: 'Correct the settings and run again, or run prettier on the result.',
  },
  'wrong-order': {
    severity: 'error',
    about: 'An earlier transform has given the code a form that this one cannot follow.',
    remedy: 'Go back to the source, and run them in the order of riot-migrate list, or name both in one -t.',
  },
  'still-imported': {
    severity: 'error',
    about:
      'Only a file or a folder of a package was given, and a file outside it would no longer work with what it imports. No later run could mend that.',
    remedy: 'Run the transform on the folder that has package.json, which converts both.',
  },
  'importer-left': {
    severity: 'warning',
    about:
      'Only a part of the package was given, and this file still uses it in its old form. Until it is converted too, the app is broken.',
    remedy: 'Convert it as well: run on the folder that has package.json, the transform does all files at once.',
  },
  'style-error': {
    severity: 'error',
    about: 'A CSS, Sass or Less file does not compile.',
    remedy: 'Correct the sheet, or do what the message says, and run again.',
  },
  'lazy-style': {
    severity: 'note',
    about:
      'A bundler that splits code loads this sheet with the module that imports it. The migrated page links it from the start, after the other sheets.',
    remedy: 'Check that its rules do not restyle the screens that are shown before that module loads.',
  },
  'unlinked-style': {
    severity: 'warning',
    about: 'The import of a sheet was removed, and there is no page to link the sheet from.',
    remedy: 'Add a <link> for it to your page.',
  },
  'missing-asset': {
    severity: 'warning',
    about: 'A sheet, a script or the page gives the address of a file that the project does not have.',
    remedy: 'Add the file to the migrated app, unless your server provides it.',
  },
  'private-variable': {
    severity: 'note',
    about:
      'Only NODE_ENV and variables that start with REACT_APP_ or VITE_ reach the migrated app, since anyone can read env.js. Any other is undefined there, unless a public variable is built from it.',
    remedy: 'If the app needs the value and it is no secret, add it to env.js.',
  },
  'served-secrets': {
    severity: 'warning',
    about: 'After --in-place the project folder is what a server hands out, and it still holds a .env file.',
    remedy: 'Keep that file out of what you deploy.',
  },
  'ignored-source': {
    severity: 'error',
    about: '--in-place would rewrite or remove a file that git ignores, so nothing could bring it back.',
    remedy: 'Commit it with git add -f, or keep a copy and add --force.',
  },
  'ignored-output': {
    severity: 'warning',
    about: 'git ignores a file that --in-place wrote, so a fresh clone of the app would lack it.',
    remedy: 'Take it out of .gitignore, or commit it with git add -f.',
  },
  'stale-config': {
    severity: 'warning',
    about: 'The entry has a new extension, and the configuration of the bundler may still give the old one.',
    remedy: 'Change the entry in that configuration.',
  },
  'name-collision': {
    severity: 'error',
    about:
      'The migration has to write a file where the project already has another. Names that differ only in case, or in how an accent is encoded, count as one, as they do on macOS.',
    remedy: 'Rename or remove the file that is in the way.',
  },
  'unsafe-write': {
    severity: 'error',
    about: 'A write would pass through a link that leads out of the target, or replace something that no run wrote.',
    remedy: 'Move it out of the way, or choose another folder with --out.',
  },
  'changed-during-run': {
    severity: 'error',
    about:
      'A file was saved, added or removed after the run had read the folder, by an editor or by another run. To write the result would have lost that change, so nothing was written.',
    remedy: 'Run again.',
  },
  'write-failed': {
    severity: 'error',
    about: 'The result could not be written: the disk is full, say, or read-only. The target is as it was before.',
    remedy: 'Free some space or correct the permissions, and run again.',
  },
  'edited-output': {
    severity: 'warning',
    about:
      '--force or update replaces a file that has been edited since an earlier run wrote it. The edited one is beside it.',
    remedy: 'Carry your edits over, then delete the copy.',
  },
  'invalid-output': {
    severity: 'error',
    about:
      'Every script is parsed and every tag compiled before anything is written, and this one failed. Either the source uses syntax that browsers lack, such as decorators, or riot-migrate has a fault.',
    remedy: 'Rewrite that code in standard JavaScript, or report the fault with this file.',
  },
  'internal-error': {
    severity: 'error',
    about: 'A fault of riot-migrate, not of your code. The other files were still examined.',
    remedy: 'Report it with this file; RIOT_MIGRATE_DEBUG=1 prints where it happened.',
  },
} satisfies Record<string, Explanation>
