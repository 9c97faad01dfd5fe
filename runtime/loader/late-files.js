// Fetches the files that `build` has split off, when the app first imports something of them.

/**
 * A late file runs nothing as it arrives. It leaves its code on its own element.
 * @typedef {HTMLScriptElement & { run?: () => void }} LateScript
 */

/** Late files lie beside the one that holds this code, whatever the page's own address is. */
const { src: ownAddress } = /** @type {HTMLScriptElement} */ (document.currentScript)

/** Late code may read any of the page's own scripts. */
const pageLoaded = new Promise((resolve) => {
  if (document.readyState === 'complete') resolve(undefined)
  else document.addEventListener('DOMContentLoaded', resolve)
})

/** @type {Map<string, Promise<() => void>>} The files that have arrived or are on their way. */
const requests = new Map()

/** @type {Map<() => void, Promise<void>>} How the code of each file has ended. */
const outcomes = new Map()

/**
 * @param {string} file
 * @returns {Promise<() => void>}
 */
function request(file) {
  /** @type {LateScript} */
  const script = document.createElement('script')
  script.src = new URL(file, ownAddress).href
  return new Promise((resolve, reject) => {
    // A server may answer for a missing file with its page, which loads and leaves nothing.
    function settle() {
      script.remove()
      if (script.run) return resolve(script.run)
      requests.delete(file)
      reject(new TypeError(`Failed to fetch dynamically imported module: ${script.src}`))
    }
    script.addEventListener('load', settle)
    script.addEventListener('error', settle)
    document.head.append(script)
  })
}

/** @param {string} file */
function fetchOnce(file) {
  const code = requests.get(file) ?? request(file)
  requests.set(file, code)
  return code
}

/** @param {() => void} code */
function runOnce(code) {
  const outcome = outcomes.get(code) ?? Promise.resolve().then(code)
  outcomes.set(code, outcome)
  return outcome
}

/**
 * Fetches files side by side. Once all have arrived, it runs them in the order given.
 * @param {string[]} files
 */
export async function load(files) {
  const codes = await Promise.all(files.map(fetchOnce))
  await pageLoaded
  for (const code of codes) await runOnce(code)
}
