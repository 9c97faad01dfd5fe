// A job for project/batch.ts.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import vm from 'node:vm'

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
export default function compileTag(tag) {
  try {
    COMPILERS[tag.forBrowser ? 'browser' : 'node'](tag)
    return undefined
  } catch (error) {
    return String(/** @type {Error} */ (error).message).split('\n')[0]
  }
}
