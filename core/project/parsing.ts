import type { Code } from '../diagnostics/catalogue.js'
import type { Place } from '../diagnostics/diagnostic.js'
import { parseScript, type Script } from '../syntax/parse.js'
import { MAX_NESTING, tooDeep } from './limits.js'
import { placeOf } from './project.js'

type Report = (code: Code, place: Place, message: string) => void

function parse(path: string, text: string, code: Code, report: Report): Script | undefined {
  try {
    return parseScript(path, text)
  } catch (error) {
    const { loc, message } = error as SyntaxError & { loc?: { line: number; column: number } }
    if (!loc) throw error
    report(code, { file: path, line: loc.line, column: loc.column + 1 }, message.replace(/\.? \(\d+:\d+\)$/, '.'))
    return undefined
  }
}

/** Parses what the user wrote. */
export function parseInput(path: string, text: string, report: Report): Script | undefined {
  const script = parse(path, text, 'syntax-error', report)
  const deep = script && tooDeep(script.ast.program)
  if (deep) report('past-limit', placeOf(script, deep), `The code is nested more than ${MAX_NESTING} levels deep.`)
  return deep ? undefined : script
}

/** Parses what a transform wrote, where a syntax error is our fault. */
export const parseOutput = (path: string, text: string, report: Report): Script | undefined =>
  parse(path, text, 'invalid-output', report)
