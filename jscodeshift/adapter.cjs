// Makes a jscodeshift transform of one of ours that works on a file at a time.
const { describe, failure } = require('./messages.cjs')
const { ask } = require('./thread.cjs')

/**
 * A transform as jscodeshift calls it. It gives the file's new text, or nothing to skip the file.
 *
 * @callback Transform
 * @param {{ path: string, source: string }} file
 * @param {{ report(message: string): void }} api
 * @param {Record<string, unknown>} flags
 * @returns {Promise<string | undefined>}
 */

/**
 * An error fails the file, which is then left as it is.
 *
 * @param {string} transform its name
 * @returns {Transform}
 */
function adapt(transform) {
  return async (file, api) => {
    const request = { transform, file: file.path, source: file.source }
    const { source, diagnostics, problem } = await ask('transformFile', request)
    const errors = diagnostics.filter(({ severity }) => severity === 'error')
    if (errors.length) throw failure(errors.map(describe).join('\n'))
    if (problem) throw failure(problem)
    for (const diagnostic of diagnostics) api.report(describe(diagnostic))
    return source
  }
}

module.exports = adapt
