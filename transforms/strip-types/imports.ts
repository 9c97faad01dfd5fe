import { isReferenced, isTSType, type ImportDeclaration, type Node, type Statement } from '@babel/types'
import type { Script } from '../../core/syntax/parse.js'
import { walk } from '../../core/syntax/walk.js'
import { isMarkedType, isTypeScript, isTypeStatement, redeclaredImportsOf, type TypeNames } from './declarations.js'
import type { Eraser } from './eraser.js'

/** The names that a TypeScript file reads as values. TypeScript drops the import of any other. */
function valueNamesOf(script: Script, types: TypeNames): Set<string> {
  const uses = new Map<string, Node[]>()
  const declared = new Set<string>()
  const parents = new Map<Node, Node | undefined>()
  const use = (name: string, node: Node): unknown => uses.get(name)?.push(node) ?? uses.set(name, [node])
  walk(script.ast.program, (node, parent) => {
    if (node.type === 'ImportDeclaration' || isTSType(node) || isTypeStatement(node)) return false
    if (node.type === 'TSDeclareMethod' || node.type === 'TSIndexSignature') return false
    if (node.type === 'ExportSpecifier') {
      const isLocal = parent?.type === 'ExportNamedDeclaration' && !parent.source
      if (isLocal && !types.isExported(script, node, undefined)) use(node.local.name, node)
      return false
    }
    if (
      node.type === 'ExportDefaultDeclaration' &&
      node.declaration.type === 'Identifier' &&
      types.isLocal(script, node.declaration.name)
    )
      return false
    if (node.type === 'ObjectProperty') parents.set(node, parent)
    if (node.type === 'JSXElement' || node.type === 'JSXFragment') use('React', script.ast.program)
    if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return true
    if (isReferenced(node, parent!, parents.get(parent!))) use(node.name, node)
    else if (!('object' in parent! || ('key' in parent! && parent.key === node))) declared.add(node.name)
    return true
  })

  const redeclared = redeclaredImportsOf(script)
  const isShadowed = (name: string, nodes: Node[]): boolean => {
    if (redeclared.length) return redeclared.includes(name)
    // Scopes are needed only where an import's name is also declared further in.
    const binding = declared.has(name) && script.program.scope.getBinding(name)
    return Boolean(
      binding &&
      binding.kind === 'module' &&
      !nodes.some((node) => node.type !== 'Identifier' || binding.referencePaths.some((path) => path.node === node)),
    )
  }
  const imported = script.ast.program.body.flatMap((node) =>
    node.type === 'ImportDeclaration'
      ? node.specifiers.map(({ local }) => local.name)
      : node.type === 'TSImportEqualsDeclaration'
        ? [node.id.name]
        : [],
  )
  return new Set(imported.filter((name) => uses.has(name) && !isShadowed(name, uses.get(name)!)))
}

function eraseSpecifiers(eraser: Eraser, node: ImportDeclaration, gone: Node[]): void {
  const isGone = (item: Node): boolean => gone.includes(item)
  const named: Node[] = node.specifiers.filter(({ type }) => type === 'ImportSpecifier')
  const [first] = node.specifiers
  if (named.length && named.every(isGone)) {
    const closing = eraser.tokenAfter(named.at(-1)!.end!, ',')
    eraser.remove(first!.end!, closing + 1)
  } else if (first!.type === 'ImportDefaultSpecifier' && isGone(first!))
    eraser.eraseOn(first!.start!, eraser.tokenAfter(first!.end!) + 1)
  else if (!named.length) eraser.remove(first!.end!, node.specifiers[1]!.end!)
  if (!named.every(isGone)) for (const item of named.filter(isGone)) eraser.eraseItem(item, named, isGone)
}

/** Takes types out of imports and exports. Returns the statements of which nothing is left. */
export function stripImports(eraser: Eraser, types: TypeNames, keepsImports: boolean): Set<Statement> {
  const { script } = eraser
  const typed = isTypeScript(script.path)
  const values = typed && !keepsImports ? valueNamesOf(script, types) : undefined
  // Flow leaves unused imports in, but lets a type be imported like a value.
  const isUnused = (name: string): boolean => (values ? !values.has(name) : types.isLocal(script, name))
  const empty = new Set<Statement>()

  for (const node of script.ast.program.body.filter((statement) => !isTypeStatement(statement))) {
    if (node.type === 'ImportDeclaration') {
      const gone = node.specifiers.filter((item) => isMarkedType(item) || isUnused(item.local.name))
      if (!gone.length) continue
      if (gone.length < node.specifiers.length) eraseSpecifiers(eraser, node, gone)
      else if ((typed ? keepsImports : !gone.every(isMarkedType)) && !types.isImported(script, node.source.value, '*'))
        eraser.overwrite(node.start!, node.source.start!, 'import ')
      else empty.add(node)
    } else if (!typed) continue
    else if (node.type === 'ExportNamedDeclaration') {
      const gone: Node[] = node.specifiers.filter((item) => types.isExported(script, item, node.source?.value))
      if (gone.length && gone.length === node.specifiers.length) empty.add(node)
      else for (const item of gone) eraser.eraseItem(item, node.specifiers, (other) => gone.includes(other))
    } else if (
      (node.type === 'ExportAllDeclaration' && types.isImported(script, node.source.value, '*')) ||
      (node.type === 'ExportDefaultDeclaration' &&
        node.declaration.type === 'Identifier' &&
        types.isLocal(script, node.declaration.name)) ||
      (node.type === 'TSImportEqualsDeclaration' && !node.isExport && isUnused(node.id.name))
    )
      empty.add(node)
  }
  return empty
}
