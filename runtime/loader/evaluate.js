// Runs code that the loader has fetched or compiled.

/**
 * @param {string} expression
 * @param {string} address
 */
function runInScript(expression, address) {
  /** @type {HTMLScriptElement & { result?: unknown }} */
  const script = document.createElement('script')
  script.text = `document.currentScript.result = ${expression}\n//# sourceURL=${address}`
  document.head.appendChild(script)
  script.remove()
  return script.result
}

/**
 * The value of an expression. It runs in a script element, as Riot's own tags do, so a page need not allow `eval`.
 * @param {string} expression
 * @param {string} address The file that stack traces name for it.
 * @returns {unknown} Nothing, if the code has failed.
 */
export function evaluate(expression, address) {
  const result = runInScript(expression, address)
  const isBlocked = result === undefined && !runInScript('true', address)
  if (isBlocked) {
    throw new Error(
      "The Content Security Policy blocks the tags. Allow 'unsafe-inline' scripts, or use the result of riot-migrate build.",
    )
  }
  return result
}
