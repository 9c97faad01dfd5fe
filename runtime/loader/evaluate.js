// Runs code that the loader has fetched or compiled.

/**
 * The value of an expression. It runs in a script element, as Riot's own tags do, so a page need not allow `eval`.
 * @param {string} expression
 * @param {string} address The file that stack traces name for it.
 * @returns {unknown} Nothing, if the code has failed.
 */
export function evaluate(expression, address) {
  /** @type {HTMLScriptElement & { result?: unknown }} */
  const script = document.createElement('script')
  script.text = `document.currentScript.result = ${expression}\n//# sourceURL=${address}`
  document.head.appendChild(script)
  script.remove()
  return script.result
}
