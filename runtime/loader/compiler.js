// Fetches Riot's compiler, once.
/* global COMPILER */

const address = new URL(COMPILER.src, document.currentScript.src).href

let compiler

export function loadCompiler() {
  if (compiler) return compiler
  const { riot } = window
  const script = Object.assign(document.createElement('script'), { src: address })
  if (COMPILER.integrity) Object.assign(script, { integrity: COMPILER.integrity, crossOrigin: 'anonymous' })
  return new Promise((resolve, reject) => {
    // That file is a second Riot. The app's plugins are installed in the first.
    script.onload = () => {
      resolve((compiler ??= window.riot))
      window.riot = riot
    }
    script.onerror = () => reject(new Error(`Riot's compiler cannot be loaded from ${address}.`))
    document.head.append(script)
  }).finally(() => script.remove())
}

/** For the calls that Riot documents as synchronous. The page stands still meanwhile, until an update lists the compiler. */
export function compilerNow() {
  if (compiler) return compiler
  if (COMPILER.integrity) throw new Error("This needs Riot's compiler in the page. Run: npm run update")
  const request = new XMLHttpRequest()
  request.open('GET', address, false)
  request.send()
  const exports = {}
  Function('exports', 'module', request.responseText)(exports, {})
  return (compiler = exports)
}
