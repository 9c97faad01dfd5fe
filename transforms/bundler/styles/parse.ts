import postcss, { CssSyntaxError, type Root } from 'postcss'
import type { Project } from '../../../core/project/project.js'
import { StyleError } from './find.js'
import { placeIn, type Passage } from './references.js'

/** Takes the values of `:export` out of a sheet that is no CSS module. */
export function takeExports(root: Root): Record<string, string> | undefined {
  let values: Record<string, string> | undefined
  root.walkRules(':export', (rule) => {
    rule.walkDecls(({ prop, value }) => void (values = { ...values, [prop]: value }))
    rule.remove()
  })
  return values
}

/** Throws a `StyleError` for what is not CSS, and reports what only Tailwind understands. */
export function parseSheet(passage: Passage): Root {
  const { project, css, source } = passage
  // A source map would describe the old text, and is not copied.
  const root = postcss.parse(css, { from: source, map: { prev: false } })
  root.walkComments((comment) => void (comment.text.startsWith('# sourceMappingURL=') && comment.remove()))
  let hasTailwind = false
  root.walkAtRules((rule) => {
    // The sheet is written as UTF-8, whatever it was.
    if (rule.name === 'charset' && !/utf-8/i.test(rule.params)) rule.params = '"UTF-8"'
    if (!/^(tailwind|apply)$/.test(rule.name) && !(rule.name === 'import' && /^['"]tailwindcss\b/.test(rule.params)))
      return
    if (!hasTailwind)
      project.report(
        'tailwind',
        placeIn(passage, rule),
        `@${rule.name} ${rule.params} needs Tailwind, which is not installed.`,
      )
    hasTailwind = true
    rule.remove()
  })
  return root
}

/** Reports a sheet that does not compile, and any other fault as ours. */
export function reportStyleError(project: Project, file: string, error: unknown): void {
  if (error instanceof StyleError) project.report(error.code, error.place, error.message)
  else if (error instanceof CssSyntaxError) {
    const position = file.endsWith('.css') ? { line: error.line, column: error.column } : {}
    project.report('style-error', { file, ...position }, `${error.reason}.`)
  } else project.reportFault(file, error)
}
