// Plain JavaScript, so that a worker thread can load it as it is, whether or not the project has been built.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import vm from 'node:vm'
import { isMainThread, parentPort, workerData } from 'node:worker_threads'

/** @typedef {{ path: string, text: string }} Tag */
/** @typedef {'node' | 'browser'} Compiler */
/** @typedef {{ tags: Tag[], compilers: Compiler[] }} Batch */
/** @typedef {{ path: string, message: string }} Failure */

const require = createRequire(import.meta.url)

/** @type {Record<Compiler, (tag: Tag) => void>} */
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
 * @param {Batch} batch
 * @returns {Failure[]}
 */
export function compileTags({ tags, compilers }) {
  return tags.flatMap((tag) => {
    try {
      for (const compiler of compilers) COMPILERS[compiler](tag)
      return []
    } catch (error) {
      return { path: tag.path, message: String(/** @type {Error} */ (error).message).split('\n')[0] ?? '' }
    }
  })
}

if (!isMainThread && workerData?.tags) parentPort?.postMessage(compileTags(workerData))
