// Lists what one script exports, as an ES module or as CommonJS.
import type { NodePath } from '@babel/traverse'
import type { AssignmentExpression, ExportDefaultDeclaration, ExportNamedDeclaration } from '@babel/types'
import { exportedName, keyOf } from './names.js'
import type { Script } from './parse.js'

export type Exported =
  | { kind: 'variable'; name: string }
  | { kind: 'value'; path: NodePath }
  /** `export * as all from '…'` */
  | { kind: 'module'; specifier: string }
  /** `export { name } from '…'` */
  | { kind: 'forward'; specifier: string; name: string }

export interface Exports {
  named: Map<string, Exported>
  /** The specifier of each `export * from '…'`. */
  stars: string[]
}

type Entry = [name: string, exported: Exported]

function defaultExport(statement: NodePath<ExportDefaultDeclaration>): Exported {
  const { declaration } = statement.node
  const id = 'id' in declaration && declaration.type.endsWith('Declaration') && declaration.id
  return id ? { kind: 'variable', name: id.name } : { kind: 'value', path: statement.get('declaration') }
}

function namedExports(statement: NodePath<ExportNamedDeclaration>): Entry[] {
  const { source, specifiers, declaration } = statement.node
  if (declaration) {
    const names = Object.keys(statement.get('declaration').getOuterBindingIdentifiers())
    return names.map((name) => [name, { kind: 'variable', name }])
  }
  return specifiers.map((item): Entry => {
    const exported = exportedName(item.exported)
    const name = item.type === 'ExportSpecifier' ? exportedName(item.local) : 'default'
    if (!source) return [exported, { kind: 'variable', name }]
    if (item.type === 'ExportNamespaceSpecifier') return [exported, { kind: 'module', specifier: source.value }]
    return [exported, { kind: 'forward', specifier: source.value, name }]
  })
}

const valueEntry = (name: string | undefined, path: NodePath): Entry[] =>
  name === undefined ? [] : [[name, { kind: 'value', path }]]

function assignedExports(assignment: NodePath<AssignmentExpression>): Entry[] {
  const target = assignment.get('left')
  const value = assignment.get('right')
  if (!target.isMemberExpression()) return []
  const owner = target.get('object')
  if (owner.isIdentifier({ name: 'exports' }) || owner.matchesPattern('module.exports'))
    return valueEntry(keyOf(target.node), value)
  if (!target.matchesPattern('module.exports')) return []
  const properties = value.isObjectExpression() ? value.get('properties') : []
  return [
    ...valueEntry('default', value),
    ...properties.flatMap((item) => (item.isObjectProperty() ? valueEntry(keyOf(item.node), item.get('value')) : [])),
  ]
}

function entriesOf(statement: NodePath): Entry[] {
  if (statement.isExportDefaultDeclaration()) return [['default', defaultExport(statement)]]
  if (statement.isExportNamedDeclaration()) return namedExports(statement)
  if (!statement.isExpressionStatement()) return []
  const expression = statement.get('expression')
  return expression.isAssignmentExpression({ operator: '=' }) ? assignedExports(expression) : []
}

export function exportsOf({ program }: Script): Exports {
  const exports: Exports = { named: new Map(), stars: [] }
  for (const statement of program.get('body')) {
    if (statement.isExportAllDeclaration()) exports.stars.push(statement.node.source.value)
    for (const [name, exported] of entriesOf(statement)) if (!exports.named.has(name)) exports.named.set(name, exported)
  }
  return exports
}
