// Runs packages that were written for React, without React. The scripts in vendor/ take their imports from here, so
// the page lists this file before them.
import { flushSync } from '../hooks/scheduler.js'
import '../plugins/event-members.js'
import { neighboursOf } from '../plugins/neighbours.js'
import { batch } from '../plugins/queue.js'
import { reactRelease } from '../settings.js'
import { compilerRuntime, jsxRuntime, React } from './react.js'

/** drawing.js adds the rest. */
const ReactDOM = {
  version: reactRelease,
  flushSync,
  /** @type {<Given, Result>(work: (given: Given) => Result, given: Given) => Result} */
  unstable_batchedUpdates: (work, given) => batch(() => work(given)),
}

/** What each import of a package gives. */
export const modules = {
  react: React,
  'react/compiler-runtime': compilerRuntime,
  'react/jsx-dev-runtime': jsxRuntime,
  'react/jsx-runtime': jsxRuntime,
  'react-dom': ReactDOM,
  'react-dom/client': {},
}

/**
 * Marks one of the app's own components that has stayed React code.
 * @type {<T>(component: T) => T}
 */
export const island = (component) => component

// Packages walk the page through `neighboursOf`. The app's own islands use the other two.
export { neighboursOf, React, ReactDOM }
