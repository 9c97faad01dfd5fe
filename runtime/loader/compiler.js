// Fetches Riot's compiler, once.
/* global COMPILER */
import { evaluate } from './evaluate.js'

const address = new URL(COMPILER.src, document.currentScript.src).href
// The app may yet put a mock in the place of `fetch`.
export const pageFetch = fetch.bind(window)

let compiler

/** As a script of the page, the file would replace `riot`, and the app's globals that share a name with its own. */
const start = (text) => (compiler ??= evaluate(`((exports, module) => { ${text}\nreturn exports })({}, {})`, address))

export async function loadCompiler() {
  if (compiler) return compiler
  const response = await pageFetch(address, { integrity: COMPILER.integrity })
  if (!response.ok) throw new Error(`Riot's compiler cannot be loaded from ${address} (${response.status}).`)
  return start(await response.text())
}

/** For the calls that Riot documents as synchronous. The page stands still meanwhile, until an update lists the compiler. */
export function compilerNow() {
  if (compiler) return compiler
  if (COMPILER.integrity) throw new Error("This needs Riot's compiler in the page. Run: npm run update")
  const request = new XMLHttpRequest()
  request.open('GET', address, false)
  request.send()
  return start(request.responseText)
}
