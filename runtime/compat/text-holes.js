// Riot joins the text `Hello { name }!` into one string, which would turn markup or a list into text as well. So a
// compat template has `{ show(name) }`: that leaves a hole in the string, and the value is put back in its place
// afterwards.

/** @import { Expression, Scope } from './riot-internals.js' */

/** Unicode sets this code aside for a program's own use, so no text has it. */
const HOLE = '\ufdd0'

/**
 * The values for the holes of the texts that are being evaluated.
 * @type {unknown[]}
 */
const pending = []

/** The lists that `textValue` has made. */
const runs = new WeakSet()

/**
 * Whether a value is a text that has been split at its holes, and not a list of the app's.
 * @type {(value: unknown) => value is unknown[]}
 */
export const isRun = (value) => Array.isArray(value) && runs.has(value)

/** @param {unknown} value */
export function show(value) {
  pending.push(value)
  return HOLE
}

/**
 * The value of a text expression: one value, or a list of the texts and the values between them.
 * @param {Expression} expression
 * @param {Scope} scope
 */
export function textValue(expression, scope) {
  // A render prop may read another text meanwhile, so only the values from here on are this one's.
  const start = pending.length
  try {
    const joined = expression.evaluate(scope)
    return pending.length === start ? joined : fillHoles(String(joined), pending.slice(start))
  } finally {
    pending.length = start
  }
}

/**
 * @param {string} joined
 * @param {unknown[]} values
 */
function fillHoles(joined, values) {
  if (joined === HOLE) return values[0]
  /** @type {unknown[]} */
  const run = []
  joined.split(HOLE).forEach((text, at) => {
    if (text) run.push(text)
    if (at < values.length) run.push(values[at])
  })
  runs.add(run)
  return run
}
