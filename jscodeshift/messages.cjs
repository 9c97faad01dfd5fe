// What the adapters tell the user, through jscodeshift.

/** @import { Diagnostic } from '../dist/core/diagnostics/diagnostic.js' */

/**
 * A diagnostic without its file, which jscodeshift names itself.
 *
 * @param {Diagnostic} diagnostic
 */
function describe({ line, column, severity, code, message, remedy }) {
  const place = line ? `${line}:${column} ` : ''
  return `${place}${severity} ${code}: ${message} ${remedy}`
}

/**
 * A diagnostic that may be about any file of the project.
 *
 * @param {Diagnostic} diagnostic
 */
function describeWithFile(diagnostic) {
  const separator = diagnostic.line ? ':' : ': '
  return `${diagnostic.file}${separator}${describe(diagnostic)}`
}

/**
 * The error that fails a file. jscodeshift prints an error's stack, and ours would say nothing.
 *
 * @param {string} message
 */
function failure(message) {
  const error = new Error(message)
  error.stack = ''
  return error
}

module.exports = { describe, describeWithFile, failure }
