// This folder stands in for React Router's components and hooks: v5/ for its versions 4 and 5, and v6/ for 6 and 7.
// Matching and history are still those of the app's own package, through core.js. This file has what all of them use.
import { readContext } from '../hooks/context.js'
import { version } from './core.js'

/** @import { Context } from '../hooks/context.js' */

/** @typedef {{ pathname: string, search: string, hash: string }} Path */
/** @typedef {Path & { state?: unknown, key?: string, mask?: Path }} Location An entry of the history. */
/** @typedef {string | Partial<Location>} To An address, as a link takes it. */
/** @typedef {Record<string, string | undefined>} Params */

/**
 * Whether the app was written for this version of React Router, or a later one.
 * @param {number} major
 * @param {number} [minor]
 * @param {number} [patch]
 */
export function sinceVersion(major, minor = 0, patch = 0) {
  const [appMajor, appMinor, appPatch] = version
  if (appMajor !== major) return appMajor > major
  if (appMinor !== minor) return appMinor > minor
  return appPatch >= patch
}

/**
 * Reads a context that every router provides.
 * @template Value
 * @param {Context<Value | undefined>} context
 * @returns {Value}
 */
export function readRouterContext(context) {
  const value = readContext(context)
  if (!value) throw new Error('There is no router here: put the component inside one.')
  return value
}

/**
 * For a prop that is either a value or a function that gives it.
 * @template Argument, Value
 * @param {Value | ((argument: Argument) => Value)} prop
 * @param {Argument} argument
 * @returns {Value}
 */
export function callIfFunction(prop, argument) {
  if (typeof prop !== 'function') return prop
  return /** @type {(argument: Argument) => Value} */ (prop)(argument)
}
