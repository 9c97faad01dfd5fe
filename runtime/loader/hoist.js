// Takes the expressions out of a compiled template, as functions of their own. The template has them in another order
// than the .riot file, and a function declaration can stand on any line.
import { placeExpression } from './line-search.js'

/** @import { Part, SourceIndex } from './line-search.js' */

/**
 * @typedef {object} Block Code that has to stay together: a function, or the script with the rest of the tag.
 * @property {number} line The line of the .riot file on which it should start.
 * @property {Part[]} parts
 */

/** The start of a property of the compiled template whose value is an expression of the user's. */
const EXPRESSION_START = /^ *(evaluate|getKey|condition): _scope => /

/**
 * Whether code is valid as the body of a function. It is not run.
 * @param {string} body
 */
export function parses(body) {
  try {
    Function(body)
    return true
  } catch {
    return false
  }
}

/**
 * The first lines that together are one expression, without the comma after it.
 * @param {string[]} lines
 * @returns {string[] | undefined} Nothing, if no end is found.
 */
function leadingExpression(lines) {
  const taken = []
  for (const [at, line] of lines.entries()) {
    // A property ends in a comma, or else the next line closes its object.
    const mayBeLast = line.endsWith(',') || /^ *\}/.test(lines[at + 1] ?? '')
    if (mayBeLast && parses(`return [${[...taken, line].join('\n')}\n]`)) return [...taken, line.replace(/,$/, '')]
    taken.push(line)
  }
  return undefined
}

/**
 * @param {string} name
 * @param {Part[]} expression
 * @param {number} fallbackLine Where it goes if none of its lines was found in the file.
 * @returns {Block}
 */
function asFunction(name, expression, fallbackLine) {
  const line = expression.find((part) => part.line !== undefined)?.line ?? fallbackLine
  const [first, ...others] = expression
  const opening = { code: `function ${name}(_scope) { return (${first?.code}`, line, breaks: 0 }
  const closing = { code: ') }', breaks: 0 }
  return { line, parts: [opening, ...others, closing] }
}

/**
 * @param {string[]} lines The compiled template.
 * @param {SourceIndex} index The markup of the .riot file.
 * @returns {{ template: string, functions: Block[] } | undefined} The template on one line, and the functions that it
 *   now names; or nothing, if its code cannot be read.
 */
export function hoistExpressions(lines, index) {
  const template = []
  /** @type {Block[]} */
  const functions = []
  let nextUnread = 0
  for (const [at, line] of lines.entries()) {
    if (at < nextUnread) continue
    const [start, property] = EXPRESSION_START.exec(line) ?? []
    if (!start) {
      template.push(line.trim())
      continue
    }

    const expression = leadingExpression([line.slice(start.length), ...lines.slice(at + 1)])
    if (!expression) return undefined
    nextUnread = at + expression.length

    const name = `${property}$${functions.length}`
    const lineOfLast = functions.at(-1)?.line ?? 0
    functions.push(asFunction(name, placeExpression(expression, index), lineOfLast))
    template.push(`${property}: ${name},`)
  }
  return { template: template.join(' '), functions }
}
