// A job for core/threads/batch.ts: compiles one tag.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import vm from 'node:vm'

/** @typedef {{ path: string, text: string, forBrowser: boolean }} Tag */
/** @typedef {(tag: Tag) => void} Compiler Throws if it cannot compile the tag. */

const require = createRequire(import.meta.url)

/** @returns {Compiler} */
function bundlerCompiler() {
  const { compile } = require('@riotjs/compiler')
  return ({ path, text }) => compile(text, { file: path })
}

/** @returns {Compiler} */
function browserCompiler() {
  // This is the file that migrated pages load. As an ES module it defines a global, and exports nothing.
  const loaded = require(join(require.resolve('riot'), '../../riot+compiler.min.js'))
  const riot = Reflect.get(globalThis, 'riot') ?? loaded
  return ({ path, text }) => {
    const { code } = riot.compileFromString(text, { file: path })
    // Riot makes a function's body of the module in this way. The script is parsed, and never run.
    new vm.Script(`(function () {${code.replace('export default', 'return')}\n})`)
  }
}

/**
 * @param {Tag} tag
 * @returns {string | undefined} why the tag does not compile
 */
export default function compileTag(tag) {
  // A compiler that fails to load is no fault of the tag, so this stands outside the `try`.
  const compile = tag.forBrowser ? browserCompiler() : bundlerCompiler()
  try {
    compile(tag)
    return undefined
  } catch (error) {
    return String(/** @type {Error} */ (error).message).split('\n')[0]
  }
}
