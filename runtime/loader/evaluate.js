/** The value of an expression. It runs in a script element, as Riot's own tags do, so a page need not allow `eval`. */
export function evaluate(expression, address) {
  const script = document.createElement('script')
  script.text = `document.currentScript.result = ${expression}\n//# sourceURL=${address}`
  document.head.appendChild(script).remove()
  return script.result
}
