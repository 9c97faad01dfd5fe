import type * as t from '@babel/types'
import type { Script } from '../syntax/parse.js'
import { walk } from '../syntax/walk.js'
import { keyOf } from './origins.js'

export type ImportStatement = t.ImportDeclaration | t.ExportNamedDeclaration | t.ExportAllDeclaration
export type ImportCall = t.CallExpression | t.NewExpression

/** A place where a script names another file. `url` is `new URL('./file', import.meta.url)`. */
export type Import = { specifier: string; source: t.Node } & (
  | { kind: 'statement'; node: ImportStatement }
  | { kind: 'require' | 'dynamic' | 'url'; node: ImportCall; parent: t.Node }
)

/** A place where a script asks for one of many files. */
export interface PatternImport {
  kind: 'require' | 'dynamic' | 'url' | 'context' | 'glob'
  node: ImportCall
  parent: t.Node
}

/** `process.env.NODE_ENV` for that expression; nothing unless it is a plain chain of names. */
export function dottedName(node: t.Node): string | undefined {
  if (node.type === 'Identifier') return node.name
  if (node.type === 'MetaProperty') return `${node.meta.name}.${node.property.name}`
  if (node.type !== 'MemberExpression' && node.type !== 'OptionalMemberExpression') return undefined
  const [object, key] = [dottedName(node.object), keyOf(node)]
  return object && key && `${object}.${key}`
}

export function literalText(node: t.Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value
  return node?.type === 'TemplateLiteral' && !node.expressions.length ? node.quasis[0]!.value.cooked! : undefined
}

function kindOf({ type, callee, arguments: [, second] }: ImportCall): PatternImport['kind'] | undefined {
  if (callee.type === 'Import') return 'dynamic'
  const name = dottedName(callee)
  if (type === 'NewExpression')
    return name === 'URL' && second && dottedName(second) === 'import.meta.url' ? 'url' : undefined
  if (name === 'import.meta.glob' || name === 'import.meta.globEager') return 'glob'
  return name === 'require' ? 'require' : name === 'require.context' ? 'context' : undefined
}

/** The calls of a `require` that the script declares itself. */
function ownRequireCalls(script: Script): Set<t.Node> {
  const calls = new Set<t.Node>()
  script.program.traverse({
    CallExpression({ node, scope }) {
      if (dottedName(node.callee)?.startsWith('require') && scope.getBinding('require')) calls.add(node)
    },
  })
  return calls
}

/** What a script imports: statements first, as they run first, then calls in the order of the text. */
export function importsOf(script: Script): { imports: Import[]; patterns: PatternImport[] } {
  const imports: Import[] = []
  const patterns: PatternImport[] = []
  for (const node of script.ast.program.body) {
    if ('source' in node && node.source)
      imports.push({
        kind: 'statement',
        node: node as ImportStatement,
        source: node.source,
        specifier: node.source.value,
      })
  }
  if (!/require|import\s*[(./]/.test(script.text)) return { imports, patterns }

  const calls: PatternImport[] = []
  let mayDeclareRequire = false
  walk(script.ast.program, (node, parent) => {
    if (node.type === 'Identifier' && node.name === 'require' && !('callee' in parent! || 'object' in parent!))
      mayDeclareRequire = true
    const kind = (node.type === 'CallExpression' || node.type === 'NewExpression') && node.arguments[0] && kindOf(node)
    if (kind) calls.push({ kind, node, parent: parent! })
  })
  const own = mayDeclareRequire ? ownRequireCalls(script) : undefined
  for (const call of calls.filter(({ node }) => !own?.has(node))) {
    const { kind, node, parent } = call
    const source = node.arguments[0]!
    const specifier = literalText(source)
    if (specifier === undefined || kind === 'context' || kind === 'glob') patterns.push(call)
    else imports.push({ kind, node, parent, source, specifier })
  }
  return { imports, patterns }
}

/** Takes apart what bundlers allow around a path: `loader!./file?query`. */
export function parseRequest(specifier: string): { path: string; query: URLSearchParams; loaders: string[] } {
  const loaders = specifier.split('!')
  const [path, query] = loaders.pop()!.split('?')
  return { path: path!, query: new URLSearchParams(query), loaders: loaders.filter((name) => /\w/.test(name)) }
}

/** webpack's script-loader runs a file as a script of the page would run, and not as a module. */
export const isPageScript = (specifier: string): boolean =>
  parseRequest(specifier).loaders.some((name) => /^script(-loader)?$/.test(name))
