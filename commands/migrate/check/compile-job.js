// A job for core/project/batch.ts.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import vm from 'node:vm'
import { formsOf } from './tag-forms.js'

/** @typedef {{ path: string, text: string, forBrowser: boolean }} Tag */

const require = createRequire(import.meta.url)

/** @type {Record<'node' | 'browser', (tag: Tag) => void>} */
const COMPILERS = {
  node: ({ path, text }) => require('@riotjs/compiler').compile(text, { file: path }),
  browser({ path, text }) {
    // This is the file that migrated pages load. It defines a global, and exports nothing.
    const loaded = require(join(require.resolve('riot'), '../../riot+compiler.min.js'))
    const { code } = (Reflect.get(globalThis, 'riot') ?? loaded).compileFromString(text, { file: path })
    // Riot makes a function's body of the module in this way. The script is parsed, and never run.
    new vm.Script(`(function () {${code.replace('export default', 'return')}\n})`)
  },
}

/**
 * @param {Tag} tag
 * @returns {string | undefined} why the tag does not compile
 */
export function compileTag(tag) {
  try {
    COMPILERS[tag.forBrowser ? 'browser' : 'node'](tag)
    return undefined
  } catch (error) {
    return String(/** @type {Error} */ (error).message).split('\n')[0]
  }
}

/** The forms of syntax that each compiler has taken on this thread. */
const proven = { node: new Set(), browser: new Set() }

/**
 * Gives what `compileTag` would, and calls it only for a tag that has a new form.
 *
 * @param {Tag} tag
 */
export default function checkTag(tag) {
  const [forms, known] = [formsOf(tag.text), proven[tag.forBrowser ? 'browser' : 'node']]
  if (forms && [...forms].every((form) => known.has(form))) return undefined
  const failure = compileTag(tag)
  if (failure === undefined) for (const form of forms ?? []) known.add(form)
  return failure
}
