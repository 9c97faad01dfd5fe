import { isStackOverflow } from './limits.js'
import type { Project } from './project.js'
import { parseTag } from './tags.js'
import { parseScript, type Script } from '../syntax/parse.js'

export const isTagPath = (path: string): boolean => path.endsWith('.riot')

export interface TagScript {
  /** Has blanks in place of the template before it, so that its places are those of the file. */
  script: Script
  start: number
  end: number
}

/** The script in the text of a `.riot` file, if it has one. Throws on a syntax error. */
export function parseTagScript(path: string, source: string): TagScript | undefined {
  const range = parseTag(source).javascript?.text
  if (!range) return undefined
  const { start, end } = range
  const blanks = source.slice(0, start).replace(/[^\n]/g, ' ')
  return { script: parseScript(path, blanks + source.slice(start, end)), start, end }
}

/** The script of a `.riot` file, if it has one that parses. */
export function tagScriptOf(project: Project, path: string): TagScript | undefined {
  const source = project.read(path)
  try {
    return parseTagScript(path, source)
  } catch (error) {
    // Riot's parser takes a call for each node of a template, and would fail in the browser too.
    if (isStackOverflow(error)) {
      project.report('past-limit', { file: path }, `${path} has more elements than Riot's parser can read in one tag.`)
      return undefined
    }
    const { loc, message } = error as Error & { loc?: { line: number; column: number } }
    project.report('syntax-error', { file: path, ...(loc && { line: loc.line, column: loc.column + 1 }) }, message)
    return undefined
  }
}
