// Errors that point at a line of a .riot file.

/**
 * An error that has the place on its stack, as any other error has.
 * @param {string} message
 * @param {string} address
 * @param {number} [line]
 */
export function errorInTag(message, address, line = 1) {
  const error = new SyntaxError(message)
  error.stack = `${error}\n    at ${address}:${line}:1`
  return error
}

/**
 * The compiler's error, with its place. A fault in a script has that in `loc`, and one in markup has `[line,column]`
 * in its message.
 * @param {unknown} thrown
 * @param {string} address
 */
export function placeCompilerError(thrown, address) {
  const { message, loc } = /** @type {Error & { loc?: { line: number } }} */ (thrown)
  const lineInMessage = /\[(\d+),\d+\]/.exec(message)?.[1]
  return errorInTag(message, address, loc?.line ?? Number(lineInMessage ?? 1))
}
