// Fetches Riot's compiler, once.
/* global COMPILER */
import { evaluate } from './evaluate.js'
import { loaderAddress, pageFetch } from './page.js'

/**
 * @typedef {object} Compiler What the loader uses of riot+compiler.min.js.
 * @property {(source: string, options?: object) => CompilerOutput} compileFromString
 * @property {(address: string, options?: object) => Promise<CompilerOutput>} compileFromUrl
 * @property {object} compiler The package `@riotjs/compiler`, with which an app registers its preprocessors.
 */

/** @typedef {{ code: string, meta: { tagName: string } }} CompilerOutput */

const address = new URL(COMPILER.src, loaderAddress).href

/** @type {Compiler | undefined} */
let compiler

/**
 * Runs the compiler's file as a CommonJS module. As a script of the page it would replace `riot`, and the app's
 * globals that share a name with its own.
 * @param {string} text
 */
function start(text) {
  const asModule = `((exports, module) => { ${text}\nreturn exports })({}, {})`
  compiler ??= /** @type {Compiler} */ (evaluate(asModule, address))
  return compiler
}

export async function loadCompiler() {
  if (compiler) return compiler
  const response = await pageFetch(address, { integrity: COMPILER.integrity })
  if (!response.ok) throw new Error(`Riot's compiler cannot be loaded from ${address} (${response.status}).`)
  return start(await response.text())
}

/**
 * For the calls that Riot documents as synchronous. The page stands still while the file loads, which
 * `npm run update` avoids by listing the compiler in the page.
 */
export function loadCompilerNow() {
  if (compiler) return compiler
  // A synchronous request cannot check a hash.
  if (COMPILER.integrity) throw new Error("This needs Riot's compiler in the page. Run: npm run update")
  const request = new XMLHttpRequest()
  const isAsync = false
  request.open('GET', address, isAsync)
  request.send()
  return start(request.responseText)
}
