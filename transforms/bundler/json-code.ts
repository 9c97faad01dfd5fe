// The code that stands for an imported JSON file.
import { createScanner } from 'jsonc-parser'
import MagicString from 'magic-string'
import { faultIn, jsonIn } from '../../core/project/json.js'
import { MAX_JSON_BYTES } from '../../core/project/limits.js'
import type { Project } from '../../core/project/project.js'

/** A syntax tree takes some 300 times the memory of its text. Up to here that is the price of a readable literal. */
const LONGEST_LITERAL = 64 * 1024
const DEEPEST_LITERAL = 50

interface Token {
  /** Its first character, which tells a bracket, a comma, a string and a comment apart. */
  mark: string
  value: string
  start: number
  end: number
}

/** Comments are among them, and spaces are not. */
function* tokensOf(text: string): Generator<Token> {
  const scanner = createScanner(text)
  while (scanner.getPosition() < text.length) {
    scanner.scan()
    const start = scanner.getTokenOffset()
    const mark = text[start]!
    if (mark.trim()) yield { mark, value: scanner.getTokenValue(), start, end: scanner.getPosition() }
  }
}

function depthOf(text: string): number {
  let [depth, deepest] = [0, 0]
  for (const { mark } of tokensOf(text)) {
    if ('[{'.includes(mark)) deepest = Math.max(deepest, ++depth)
    else if (']}'.includes(mark)) depth--
  }
  return deepest
}

/** JSON is JavaScript already, so it keeps its layout and comments. */
function asLiteral(text: string): string {
  const edits = new MagicString(text)
  const tokens = [...tokensOf(text)].filter(({ mark }) => mark !== '/')
  for (const [index, { value, start, end }] of tokens.entries())
    // In a literal, this key would set the prototype unless it is computed.
    if (value === '__proto__' && tokens[index + 1]?.mark === ':') edits.update(start, end, '["__proto__"]')
  return edits.toString().trim()
}

/** Takes out comments and trailing commas, and leaves every other character on its line. */
function asStrictJson(text: string): string {
  const edits = new MagicString(text)
  let previous: Token | undefined
  for (const token of tokensOf(text)) {
    if (token.mark === '/') {
      edits.update(token.start, token.end, text.slice(token.start, token.end).replace(/[^\n]/g, ''))
      continue
    }
    if (previous?.mark === ',' && ']}'.includes(token.mark)) edits.remove(previous.start, previous.end)
    previous = token
  }
  return edits.toString()
}

/** One node for every later pass, with the file's own lines. */
const asParseCall = (json: string): string => `JSON.parse(\`${json.trim().replace(/[\\`]|\$(?=\{)/g, '\\$&')}\`)`

/** A file that is too large or malformed is reported. */
export function jsonCode(project: Project, file: string): string | undefined {
  if (project.sizeOf(file) > MAX_JSON_BYTES) {
    project.report('data-too-large', { file }, `The file is larger than ${MAX_JSON_BYTES / 2 ** 20} MB.`)
    return undefined
  }
  const text = project.read(file)
  const isStrict = jsonIn(text) !== undefined
  const fault = isStrict ? undefined : faultIn(text, { allowTrailingComma: true })
  if (fault) {
    const { line, column, reason } = fault
    project.report('syntax-error', { file, line, column }, `This is not JSON: ${reason}.`)
    return undefined
  }
  if (text.length <= LONGEST_LITERAL && depthOf(text) <= DEEPEST_LITERAL) return asLiteral(text)
  return asParseCall(isStrict ? text : asStrictJson(text))
}
