import type { ImportDeclaration, Node } from '@babel/types'
import { codeStyleOf, stringLiteral } from './code-style.js'
import type { Edits } from './edits.js'
import type { Script } from './parse.js'
import { walk } from './walk.js'

/** `wanted`, or `wanted2` and so on if a variable of that name appears anywhere in `within`. */
export function unusedName(within: Node, wanted: string): string {
  const taken = new Set<string>()
  walk(within, (node, parent) => {
    if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return
    const isKey = parent && 'computed' in parent && !parent.computed && ('key' in parent ? parent.key : parent.property)
    if (isKey !== node && parent?.type !== 'JSXAttribute') taken.add(node.name)
  })
  let name = wanted
  for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`
  return name
}

/** Bundlers refuse a file that has both `import` and `module.exports`. */
export const isCommonJs = (script: Script): boolean =>
  script.ast.program.sourceType === 'script' &&
  ['require', 'module', 'exports'].some((name) => script.program.scope.hasGlobal(name))

/** Adds a statement after the file's leading imports, or else before its first statement, below any header. */
export function addPreamble(edits: Edits, statement: string): void {
  const { text, ast } = edits.script
  const { body } = ast.program
  const firstOther = body.findIndex((node) => node.type !== 'ImportDeclaration')
  const lastImport = firstOther === -1 ? body.at(-1) : body[firstOther - 1]
  if (lastImport) {
    const lineEnd = text.indexOf('\n', lastImport.end!)
    const next = body[firstOther]
    const spanning = lastImport.trailingComments?.some(({ start, end }) => start! < lineEnd && lineEnd < end!)
    if (lineEnd === -1 || spanning || (next && next.start! < lineEnd))
      edits.appendLeft(lastImport.end!, `\n${statement}\n`)
    else edits.appendLeft(lineEnd, `\n${statement}`)
    return
  }
  // A comment that touches the first statement describes it, and stays with it. A pragma belongs to the file.
  let first: Pick<Node, 'start' | 'loc'> = body[0]!
  for (const comment of body[0]!.leadingComments?.toReversed() ?? []) {
    if (comment.loc!.end.line < first.loc!.start.line - 1 || /@(jsx|flow|license|ts-)/.test(comment.value)) break
    first = comment as typeof first
  }
  edits.appendLeft(first.start!, `${statement}\n\n`)
}

/** Makes `local` name an export of a module, joining an import of that module if there is one. */
export function addImport(edits: Edits, specifier: string, imported: string, local: string): void {
  const { script } = edits
  const style = codeStyleOf(script)
  const source = stringLiteral(specifier, style)
  const isDefault = imported === 'default'
  if (isCommonJs(script)) {
    const target = isDefault ? local : `{ ${imported === local ? local : `${imported}: ${local}`} }`
    return addPreamble(edits, `const ${target} = require(${source})${style.end}`)
  }
  const named = imported === local ? local : `${imported} as ${local}`
  const existing = script.ast.program.body.find(
    (node): node is ImportDeclaration =>
      node.type === 'ImportDeclaration' &&
      node.source.value === specifier &&
      node.importKind !== 'type' &&
      node.importKind !== 'typeof' &&
      node.specifiers.at(isDefault ? 0 : -1)?.type === 'ImportSpecifier',
  )
  if (!existing) addPreamble(edits, `import ${isDefault ? local : `{ ${named} }`} from ${source}${style.end}`)
  else if (isDefault) edits.appendLeft(existing.start! + 'import'.length, ` ${local},`)
  else edits.appendLeft(existing.specifiers.at(-1)!.end!, `, ${named}`)
}
