// Fits a script into a `.riot` file, hiding from Riot what it would trip on.
import type { Node } from '@babel/types'
import { RUNTIME } from '../../../core/packages/runtime-files.js'
import { exportedName } from '../../../core/project/origins.js'
import { Edits } from '../../../core/syntax/edits.js'
import { parseScript, type Script } from '../../../core/syntax/parse.js'
import { walk } from '../../../core/syntax/walk.js'

const EXPORT = 'export default'

/** The name under which a tag's script imports the runtime's `css`. */
function cssHelperIn({ ast }: Script): string | undefined {
  const helpers = ast.program.body.flatMap((node) =>
    node.type === 'ImportDeclaration' && node.source.value.includes(`${RUNTIME}/styles/`) ? node.specifiers : [],
  )
  return helpers.find((item) => item.type === 'ImportSpecifier' && exportedName(item.imported) === 'css')?.local.name
}

/** The text of a template literal with its line breaks as escapes. A line that is continued has none. */
function onOneLine(raw: string): string {
  return raw.replace(/\\[^]|\n/g, (found) => {
    if (found === '\n') return '\\n'
    return found === '\\\n' ? '' : found
  })
}

/** Riot's compiler changes the indentation of lines inside a template literal. That does no harm to CSS. */
function withLiteralsOnOneLine(path: string, text: string): string {
  if (!text.includes('`')) return text
  const edits = new Edits(parseScript(path, text))
  const css = cssHelperIn(edits.script)
  const inCss = new Set<Node>()
  walk(edits.script.ast, (node) => {
    if (node.type === 'TaggedTemplateExpression' && node.tag.type === 'Identifier' && node.tag.name === css)
      for (const quasi of node.quasi.quasis) inCss.add(quasi)
    if (node.type === 'TemplateElement' && !inCss.has(node) && node.value.raw.includes('\n'))
      edits.replaceNode(node, onOneLine(node.value.raw))
  })
  return edits.toString()
}

/** The page's loader takes the first `export default` for the export, even in a string or a comment. */
function withOneExport(path: string, text: string): string {
  if (!text.includes(EXPORT)) return text
  const own = parseScript(path, text).ast.program.body.find(({ type }) => type === 'ExportDefaultDeclaration')
  return text.replaceAll(EXPORT, (words, at: number) => (at === own?.start ? words : 'export\\u0020default'))
}

export function embedded(path: string, script: string): string {
  return withOneExport(path, withLiteralsOnOneLine(path, script))
    .trimEnd()
    .replace(/<\/(?=script)/gi, '<\\/')
    .replace(/^(?=.)/gm, '    ')
}
