// Runs packages that were written for React, without React. The scripts in vendor/ take their imports from here, so
// the page lists this file before them.
import '../compat/marked-tags.js'
import '../plugins/event-members.js'
import { neighboursOf } from '../plugins/neighbours.js'
import { client, ReactDOM } from './react-dom.js'
import { compilerRuntime, jsxRuntime, React } from './react.js'
import './views.js'

/** What each import of a package gives. */
export const modules = {
  react: React,
  'react/compiler-runtime': compilerRuntime,
  'react/jsx-dev-runtime': jsxRuntime,
  'react/jsx-runtime': jsxRuntime,
  'react-dom': ReactDOM,
  'react-dom/client': client,
}

/**
 * Marks one of the app's own components that has stayed React code.
 * @type {<T>(component: T) => T}
 */
export const island = (component) => component

// Packages walk the page through `neighboursOf`. The app's own islands use the other two.
export { neighboursOf, React, ReactDOM }
