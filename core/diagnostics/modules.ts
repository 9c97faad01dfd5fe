import type { Explanation } from './diagnostic.js'

/** Modules, packages and the page. */
export const modulesCodes = {
  'missing-module': {
    severity: 'error',
    about: 'A module imports a file that is not in the project, so there is no script that it could be linked to.',
    remedy: 'Correct the path, or run on the folder that holds both files.',
  },
  'not-a-script': {
    severity: 'error',
    about: 'A module imports a file that only a bundler can load, and that has not been turned into JavaScript.',
    remedy: 'Load the file from the page, or export its content from a module.',
  },
  'computed-module': {
    severity: 'error',
    about: 'A page has no `require` to call while it runs, so every module must be named by a written-out string.',
    remedy: 'Import each module that it can be, and choose between them with an object.',
  },
  'missing-export': {
    severity: 'warning',
    about: 'An import names something that its module or package does not export. Its value is undefined.',
    remedy: 'Correct the name, or install the version of the package that has it.',
  },
  'require-of-async-module': {
    severity: 'error',
    about: '`require` returns at once, but a module with a top-level `await` has its exports only later.',
    remedy: 'Use `import` or `import()` for it.',
  },
  'await-in-cycle': {
    severity: 'warning',
    about: 'Under Pods, only the first importer of a module that awaits in a cycle waits for it to end.',
    remedy: 'Break the cycle, or use --modules iife.',
  },
  'read-before-load': {
    severity: 'warning',
    about:
      'In a cycle, a module reads an import that has no value yet. A bundle gave undefined here, and so does this.',
    remedy: 'Move the read into a function, or break the cycle.',
  },
  'jsx-in-cycle': {
    severity: 'error',
    about: 'An import in a cycle is read through a call at each use, and a JSX element cannot be named by a call.',
    remedy: 'Run jsx-to-create-element or jsx-to-riot first.',
  },
  'needs-es-module': {
    severity: 'warning',
    about: 'imports-to-require leaves a file alone if it relies on something that CommonJS does not have.',
    remedy: 'Change the file and run again, or use imports-to-iife, which converts it.',
  },
  'commonjs-in-module-package': {
    severity: 'warning',
    about: 'With "type": "module" in package.json, Node.js and bundlers give a .js file no `require` or `module`.',
    remedy: 'Remove that setting, or rename the file to .cjs.',
  },
  'still-a-module': {
    severity: 'error',
    about: 'script-tags lists classic scripts, and this file still has `import`, `export`, JSX or types.',
    remedy: 'Run riot-migrate on the folder with no -t, which converts what is left and then lists it.',
  },
  'missing-script': {
    severity: 'error',
    about: 'A script reads a module that no other script defines, most often because its file was removed.',
    remedy:
      "Restore the file, or remove this use of it. A file outside the app's sources counts once the page lists it.",
  },
  'script-cycle': {
    severity: 'error',
    about: 'Scripts read one another as they load, so no order of script tags can run them.',
    remedy: 'Move one of the reads into the function that needs it.',
  },
  'no-page': {
    severity: 'error',
    about: 'script-tags writes into the HTML page of the project, and none was found.',
    remedy: 'Add an index.html.',
  },
  'broken-markers': {
    severity: 'error',
    about: 'The page lists its scripts between two comments. With one of them gone, the end of the list is unknown.',
    remedy: 'Put <!-- riot-migrate:scripts --> before the list and <!-- /riot-migrate:scripts --> after it.',
  },
  'missing-package': {
    severity: 'error',
    about: "Packages are copied from the project's node_modules, and this one is not there.",
    remedy: 'Install it in the project and run again.',
  },
  'vendor-failed': {
    severity: 'error',
    about: 'A package cannot be bundled for the browser: it lacks the file that is asked for, or a dependency.',
    remedy: 'Correct the import, or install what the package needs.',
  },
  'second-copy': {
    severity: 'warning',
    about:
      'A new package depends on one that vendor/ already holds, in a script whose other packages are not installed.',
    remedy: 'If that package has to exist once, as React does, run npm install, delete both scripts and update again.',
  },
  'node-module': {
    severity: 'warning',
    about:
      'The app or a package uses a module of Node.js, and the project has no polyfill for it. Many packages never call it in a browser.',
    remedy: 'If that code fails, install the polyfill that webpack 4 used, such as stream-browserify, and run again.',
  },
} satisfies Record<string, Explanation>
