// The model of one source file: its tags, and what remains of the module.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import type { Component } from '../../../core/analysis/components/component.js'
import { reportingBugs } from '../../../core/analysis/components/limits.js'
import { isPropType } from '../../../core/analysis/components/props.js'
import { child, childList } from '../../../core/analysis/shapes.js'
import { usesOf } from '../../../core/analysis/source.js'
import { isStandIn } from '../../../core/analysis/stand-ins.js'
import { exportedName } from '../../../core/project/origins.js'
import { contains } from '../../../core/syntax/walk.js'
import { declaredBy, homesOf } from '../read/homes.js'
import { definedBy } from '../read/statements.js'
import type { Conversion } from './conversion.js'
import { Reach } from './reach.js'
import { isSpentHook } from './spent-hooks.js'
import { componentTag, liftedTag, type ComponentTag, type TagModel } from './tag.js'
import type { Lifted } from './values.js'

/** What a top-level statement becomes. One that has moved into a tag, an import and a re-export have no entry. */
export type Statement =
  | { kind: 'gone' }
  | { kind: 'code' }
  /** `export { … }`, with those of its names that are left. */
  | { kind: 'exports'; kept: Map<NodePath, Binding> }
  /** `declarations` are those of the module that only this tag uses. `moved` has the unused ones too. */
  | { kind: 'component'; component: Component; moved: NodePath[]; declarations: NodePath[] }

export interface ModuleModel {
  conversion: Conversion
  reach: Reach
  statements: Map<NodePath, Statement>
  tags: Map<Component, ComponentTag>
  lifted: Map<Lifted, TagModel>
}

export const isLink = (statement: NodePath): boolean => 'source' in statement.node && Boolean(statement.node.source)

/** Whether a name that a module exports is gone: a component that nothing needs as a value. */
export function isGone({ facts, source }: Conversion, binding: Binding): boolean {
  const origin = facts.origins.ofBinding(source.script, binding)
  const component = facts.componentFrom(origin)
  return (
    Boolean(component) &&
    (!component!.usedAsValue || (origin?.kind === 'binding' && origin.binding !== component!.binding))
  )
}

function statementAt(statement: NodePath, conversion: Conversion): Statement {
  const { source, facts } = conversion
  const declared = statement.isVariableDeclaration() ? declaredBy(statement) : []
  const isOtherName = (binding: Binding): boolean =>
    isStandIn(source, binding) || (isGone(conversion, binding) && binding.path.isVariableDeclarator())
  if ((declared.length && declared.every(isOtherName)) || isSpentHook(statement, conversion)) return { kind: 'gone' }
  const exported = statement.isExportDefaultDeclaration() && facts.componentAt(source, child(statement, 'declaration'))
  if (exported && !exported.usedAsValue) return { kind: 'gone' }
  if (!statement.isExportNamedDeclaration() || statement.node.declaration) return { kind: 'code' }

  const all = childList(statement, 'specifiers').map((specifier): [NodePath, Binding] => [
    specifier,
    statement.scope.getBinding(exportedName(child(specifier, 'local').node as never))!,
  ])
  return { kind: 'exports', kept: new Map(all.filter(([, binding]) => !isGone(conversion, binding))) }
}

/** PropTypes that only a component's propTypes used go with those. */
function isOnlyTypes(statement: NodePath, { source, reader }: Conversion): boolean {
  const isType = (node: Node): boolean => node.type === 'MemberExpression' && isPropType(source, source.pathOf(node))
  return (
    statement.isVariableDeclaration() &&
    declaredBy(statement).every((binding) => usesOf(binding).length) &&
    childList(statement, 'declarations').every((declarator) => contains(declarator.node, isType)) &&
    !definedBy(reader, statement).length
  )
}

function statementsOf(conversion: Conversion): Map<NodePath, Statement> {
  const { facts, source } = conversion
  const homes = homesOf(facts, source)
  const statements = new Map<NodePath, Statement>()
  for (const statement of source.statements.filter((path) => !isLink(path))) {
    const component = homes.get(statement)
    if (!component) statements.set(statement, statementAt(statement, conversion))
    else if (statement === component.declaration && !component.statics.has('isInlined')) {
      const moved = source.statements.filter(
        (other) => homes.get(other) === component && !component.statements.includes(other),
      )
      statements.set(statement, { kind: 'component', component, moved, declarations: [] })
    }
  }
  return statements
}

function reachOf(statements: Map<NodePath, Statement>, conversion: Conversion): Reach {
  const reach = new Reach(conversion)
  for (const [path, statement] of statements) {
    if (statement.kind === 'exports') statement.kept.forEach((binding) => reach.use(binding))
    else if (statement.kind === 'code' && isOnlyTypes(path, conversion)) reach.addIfUsed(declaredBy(path), path)
    else if (statement.kind === 'code') reach.add(path)
    else if (statement.kind === 'component') {
      reportingBugs(statement.component, () => reach.addComponent(statement.component))
      for (const moved of statement.moved) reach.addIfUsed(declaredBy(moved), moved)
    }
  }
  return reach
}

export function modelOf(conversion: Conversion): ModuleModel {
  const statements = statementsOf(conversion)
  const reach = reachOf(statements, conversion)
  const isUsed = (path: NodePath): boolean => declaredBy(path).some((binding) => reach.has(binding))
  const components: Component[] = []
  for (const [path, statement] of statements) {
    if (statement.kind === 'code' && isOnlyTypes(path, conversion) && !isUsed(path))
      statements.set(path, { kind: 'gone' })
    if (statement.kind !== 'component') continue
    statement.declarations = statement.moved.filter(isUsed)
    components.push(statement.component)
  }

  const tags = new Map<Component, ComponentTag>()
  for (const component of [...components, ...reach.nested])
    reportingBugs(component, () => tags.set(component, componentTag(component, conversion, reach)))
  const lifted = new Map([...reach.lifted].map((value) => [value, liftedTag(value, conversion, reach)]))
  return { conversion, reach, statements, tags, lifted }
}
