// The packages that are known to do nothing behind a tag's back. Any other gets the means that is safe whatever it does.
import { packageNameOf } from '../project/resolver.js'
import { KNOWN_SPECIFIERS } from './known-packages.js'

const ORDINARY = new Set([
  ...KNOWN_SPECIFIERS.map(packageNameOf),
  ...['riot', 'redux', 'redux-thunk', 'redux-saga', 'redux-logger', 'redux-undo', 'redux-actions', 'reselect'],
  ...['redux-devtools-extension', '@redux-devtools/extension', 'immer', 'immutable', 'normalizr', 'history'],
  ...['prop-types', 'classnames', 'clsx', 'tailwind-merge', 'uuid', 'nanoid', 'axios', 'web-vitals'],
  ...['date-fns', 'dayjs', 'moment', 'lodash', 'lodash-es', 'underscore'],
])

/** Those that are a function as a whole, with a `bind` that is not a function's. */
const OWN_BIND = /^(lodash|lodash-es|lodash\/fp|underscore)$/

/** An ordinary package leaves `fetch` alone, and brings no collections of Immutable with it. */
export const isOrdinary = (specifier: string): boolean => ORDINARY.has(packageNameOf(specifier))

/** Whether an export is known to have the `bind` of every function. `names` is the way to it, as in an `Origin`. */
export function hasOrdinaryBind(specifier: string, names: string[]): boolean {
  const isWhole = names.every((name) => name === 'default' || name === '_')
  return isOrdinary(specifier) && !(isWhole && OWN_BIND.test(specifier))
}

const PURE = /^(classnames|clsx|tailwind-merge|class-variance-authority|lodash(-es)?|underscore|immutable)$/
const BY_CHANCE = /^(shuffle|sample\w*|random|now|uniqueId)$/

/** Whether a function that a package exports under `name` is known to give the same for the same. */
export const isPurePackage = (specifier: string, name: string): boolean =>
  PURE.test(packageNameOf(specifier)) && !BY_CHANCE.test(name)
