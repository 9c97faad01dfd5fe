import { getBindingIdentifiers, isFlowDeclaration, type Node } from '@babel/types'
import { exportedName } from '../../core/project/origins.js'
import type { Project } from '../../core/project/project.js'
import { isScriptPath, type Script } from '../../core/syntax/parse.js'

const TYPE_STATEMENTS = new Set([
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TSDeclareFunction',
  'TSNamespaceExportDeclaration',
])

export const isDeclarationFile = (path: string): boolean => /\.d\.[cm]?ts$/.test(path)

export const isTypeScript = (path: string): boolean => /\.([cm]?ts|tsx)$/.test(path)

/** Whether an import, an export or one of their names is marked with `type` or `typeof`. */
export const isMarkedType = (node: Node): boolean =>
  Boolean(
    ('importKind' in node && node.importKind?.startsWith('type')) ||
    ('exportKind' in node && node.exportKind === 'type'),
  )

/** Whether nothing of a statement is left when the program runs. */
export function isTypeStatement(node: Node): boolean {
  if (TYPE_STATEMENTS.has(node.type) || isFlowDeclaration(node) || isMarkedType(node)) return true
  if ('declare' in node && node.declare) return true
  if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration')
    return Boolean(node.declaration && isTypeStatement(node.declaration))
  if (node.type === 'TSModuleBlock') return node.body.every(isTypeStatement)
  return node.type === 'TSModuleDeclaration' && isTypeStatement(node.body!)
}

export const unwrapped = (node: Node): Node =>
  ((node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration') && node.declaration) || node

export function namesDeclaredBy(statement: Node): string[] {
  const node = unwrapped(statement)
  if (node.type === 'VariableDeclaration') return Object.keys(getBindingIdentifiers(node))
  return 'id' in node && node.id?.type === 'Identifier' ? [node.id.name] : []
}

/** TypeScript lets a value take the name of an imported type. Babel can make no scopes for a script that does so. */
export function redeclaredImportsOf({ ast: { program } }: Script): string[] {
  const values = new Set(program.body.filter((node) => !isTypeStatement(node)).flatMap(namesDeclaredBy))
  const imports = program.body.flatMap((node) => (node.type === 'ImportDeclaration' ? node.specifiers : []))
  return imports.map(({ local }) => local.name).filter((name) => values.has(name))
}

/** Tells types from values across files, since `export { Name } from` does not say which it is. */
export class TypeNames {
  private readonly answers = new Map<string, boolean>()

  constructor(private readonly project: Project) {}

  /** Whether a name at the top level of a script is a type and nothing else. */
  isLocal(script: Script, name: string): boolean {
    const { body } = script.ast.program
    const declarations = body.filter((node) => namesDeclaredBy(node).includes(name))
    if (declarations.length) return declarations.every(isTypeStatement)
    for (const node of body.filter((statement) => statement.type === 'ImportDeclaration')) {
      const item = node.specifiers.find(({ local }) => local.name === name)
      if (!item) continue
      if (isMarkedType(node) || isMarkedType(item)) return true
      const imported =
        item.type === 'ImportSpecifier'
          ? exportedName(item.imported)
          : item.type === 'ImportDefaultSpecifier'
            ? 'default'
            : '*'
      return this.isImported(script, node.source.value, imported)
    }
    return false
  }

  /** Whether what a script imports under a name is a type and nothing else. `*` asks about the whole module. */
  isImported(from: Script, specifier: string, name: string): boolean {
    const found = this.project.resolve(from.path, specifier)
    if (found.kind === 'missing')
      return ['.d.ts', '/index.d.ts'].some(
        (ending) => this.project.resolve(from.path, specifier + ending).kind === 'file',
      )
    if (found.kind !== 'file' || !isScriptPath(found.path)) return false
    if (isDeclarationFile(found.path)) return true
    const key = `${found.path}#${name}`
    if (!this.answers.has(key)) {
      // Set first, so that a cycle of re-exports ends.
      this.answers.set(key, false)
      const script = this.project.script(found.path)
      if (script)
        this.answers.set(
          key,
          name === '*' ? script.ast.program.body.every(isTypeStatement) : this.isExport(script, name),
        )
    }
    return this.answers.get(key)!
  }

  private isExport(script: Script, name: string): boolean {
    const stars: boolean[] = []
    const named = script.ast.program.body.flatMap((node): boolean[] => {
      if (node.type === 'ExportAllDeclaration') stars.push(this.isImported(script, node.source.value, name))
      if (node.type === 'ExportDefaultDeclaration' && name === 'default')
        return [
          node.declaration.type === 'Identifier' ? this.isLocal(script, node.declaration.name) : isTypeStatement(node),
        ]
      if (node.type !== 'ExportNamedDeclaration') return []
      if (namesDeclaredBy(node).includes(name)) return [isTypeStatement(node)]
      return node.specifiers
        .filter(({ exported }) => exportedName(exported) === name)
        .map((item) => isMarkedType(node) || this.isExported(script, item, node.source?.value))
    })
    return named.length ? named.every(Boolean) : stars.includes(true)
  }

  /** Whether one name of an `export { … }` is a type and nothing else. */
  isExported(script: Script, item: Node, source: string | undefined): boolean {
    if (item.type !== 'ExportSpecifier') return false
    if (isMarkedType(item)) return true
    const name = exportedName(item.local)
    return source === undefined ? this.isLocal(script, name) : this.isImported(script, source, name)
  }
}
