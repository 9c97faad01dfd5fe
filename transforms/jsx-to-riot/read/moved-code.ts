// Keeps the variables of code that is copied to another module meaning what they meant.
import type { Binding, NodePath } from '@babel/traverse'
import type { ImportDeclaration } from '@babel/types'
import { quote } from '../../../core/analysis/names.js'
import { bindingAt, isVariable } from '../../../core/analysis/source.js'
import { exportedName, type Origin, type Origins } from '../../../core/project/origins.js'
import { specifierTo } from '../../../core/project/paths.js'
import type { Project } from '../../../core/project/project.js'
import type { Edits } from '../../../core/syntax/edits.js'
import type { Script } from '../../../core/syntax/parse.js'

/** The names that the code takes from its module, each with its variable; a global has none. */
function outerNames(code: NodePath[]): Map<string, Binding | undefined> {
  const names = new Map<string, Binding | undefined>()
  function note(path: NodePath): void {
    if (!(path.isIdentifier() || path.isJSXIdentifier()) || !isVariable(path)) return
    const binding = path.scope.getBinding(path.node.name)
    if (!binding || binding.scope.path.isProgram() || binding.path.parentPath?.isProgram())
      names.set(path.node.name, binding)
  }
  for (const path of code) {
    note(path)
    path.traverse({ enter: note })
  }
  return names
}

function identityOf(origin: Origin | undefined): unknown {
  if (origin?.kind === 'package') return `${origin.specifier}#${origin.names}`
  return origin?.kind === 'binding'
    ? origin.binding.identifier
    : origin?.kind === 'module'
      ? origin.script
      : origin?.path
}

function repeatImport(project: Project, { path, identifier: { name } }: Binding, from: Script, to: Script): string {
  const { value } = (path.parent as ImportDeclaration).source
  const found = project.resolve(from.path, value)
  const imported = path.isImportSpecifier() && exportedName(path.node.imported)
  const whole = path.isImportDefaultSpecifier() ? name : `* as ${name}`
  const clause = imported ? `{ ${imported === name ? name : `${imported} as ${name}`} }` : whole
  return `import ${clause} from ${quote(found.kind === 'file' ? specifierTo(to.path, found.path) : value)};`
}

/** The imports that `to` needs for `code`, and the names that `from` has to export. Nothing, if no imports would do. */
export function importsFor(
  project: Project,
  origins: Origins,
  code: NodePath[],
  from: Script,
  to: Script,
): { imports: string[]; exports: string[] } | undefined {
  const links = { imports: [] as string[], exports: [] as string[] }
  if (from.path === to.path) return links
  if (![from, to].every(({ ast }) => ast.program.body.some(({ type }) => type === 'ImportDeclaration')))
    return undefined
  for (const [name, binding] of outerNames(code)) {
    const there = to.program.scope.getBinding(name)
    const meant = binding && identityOf(origins.ofBinding(from, binding))
    if (there && (!meant || meant !== identityOf(origins.ofBinding(to, there)))) return undefined
    if (there || !binding) continue
    if (binding.kind === 'module') links.imports.push(repeatImport(project, binding, from, to))
    else {
      const exported = identityOf(origins.ofExport(from, name))
      if (!binding.constant || (exported && exported !== meant)) return undefined
      if (!exported) links.exports.push(name)
      links.imports.push(`import { ${name} } from ${quote(specifierTo(to.path, from.path))};`)
    }
  }
  return links
}

/** Removes the name at `use` from its import, if that was its only use, and puts `added` after the last import. */
export function dropImport(use: NodePath, edits: Edits, added: string[]): void {
  const last = edits.script.ast.program.body.findLast(({ type }) => type === 'ImportDeclaration')
  const binding = bindingAt(use)
  if (binding?.kind === 'module' && binding.references === 1) {
    const statement = binding.path.parent as ImportDeclaration
    const others = statement.specifiers.filter((item) => item !== binding.path.node)
    const textsOf = (named: boolean): string[] =>
      others.filter(({ type }) => (type === 'ImportSpecifier') === named).map((item) => edits.textOf(item))
    const clauses = [...textsOf(false), ...(textsOf(true).length ? [`{ ${textsOf(true).join(', ')} }`] : [])]
    const start = others.length ? `import ${clauses.join(', ')} from` : 'import'
    edits.replaceNode(statement, `${start} ${edits.textOf(statement.source)};`)
  }
  if (last) edits.appendLeft(last.end!, added.map((line) => `\n${line}`).join(''))
}
