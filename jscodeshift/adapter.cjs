const { ask, describe, failure } = require('./thread.cjs')

/** Makes a jscodeshift transform of one of ours. An error fails the file, which is then left as it is. */
module.exports = (transform) => async (file, api) => {
  const { source, diagnostics } = await ask({ transform, file: file.path, source: file.source })
  const errors = diagnostics.filter(({ severity }) => severity === 'error')
  if (errors.length) throw failure(errors.map(describe))
  for (const diagnostic of diagnostics) api.report(describe(diagnostic))
  return source
}
