// Decides which of a module's declarations move into the script of a tag: those that only that tag uses, and that
// would do the same if they ran later, as a tag's script does.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { isGlobal } from '../../../core/analysis/callees.js'
import type { Component } from '../../../core/analysis/components/component.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { child, childList, containsOwn, isFunctionNode, isPrimitive } from '../../../core/analysis/shapes.js'
import { bindingAt, isWithin, usesOf, valueOf, type Source } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { contains } from '../../../core/syntax/walk.js'
import { ownStaticsOf } from './class.js'

const PURE_CALL =
  /^(reselect|@reduxjs\/toolkit)#createSelector$|^react-redux#connect$|^(redux|@reduxjs\/toolkit)#compose$|^prop-types#/

export const declaredBy = (statement: NodePath): Binding[] =>
  Object.keys(statement.getOuterBindingIdentifiers()).flatMap(
    (name) => statement.parentPath!.scope.getBinding(name) ?? [],
  )

/** The literal object that `path` names. */
function objectAt(source: Source, path: NodePath): NodePath | undefined {
  const origin = source.originOf(path)
  const value =
    origin?.kind === 'binding' ? valueOf(origin.binding) : origin?.kind === 'expression' ? origin.path : undefined
  return value?.isObjectExpression() ? value : undefined
}

function dependsOnTime(source: Source, node: Node): boolean {
  const path = source.pathOf(node)
  if (node.type === 'Identifier') {
    const origin = bindingAt(path)?.identifier === node ? undefined : source.originOf(path)
    return origin?.kind === 'binding' && !origin.binding.constant
  }
  const isKeysOf = (call: NodePath): boolean =>
    isGlobal(child(call, 'callee'), 'Object.keys') && Boolean(objectAt(source, childList(call, 'arguments')[0] ?? call))
  if (node.type === 'CallExpression') return !PURE_CALL.test(source.apiCalledBy(path) ?? '') && !isKeysOf(path)
  if (node.type !== 'MemberExpression')
    return /^(New|TaggedTemplate|Await|Assignment|Update|Optional\w+)Expression$|^SpreadElement$/.test(node.type)
  if (path.key === 'callee' || source.originOf(path) || source.apiOf(child(path, 'object'))) return false
  const found = objectAt(source, child(path, 'object'))?.node
  return !(
    found?.type === 'ObjectExpression' &&
    found.properties.some(
      (item) => item.type === 'ObjectProperty' && keyOf(item) === keyOf(node) && isPrimitive(item.value),
    )
  )
}

function canMove(source: Source, statement: NodePath): boolean {
  // Riot's in-browser compiler cannot read class fields, and changes text that runs over several lines.
  const upsetsRiot = (node: Node): boolean =>
    node.type.startsWith('Class') || (node.type === 'TemplateElement' && node.value.raw.includes('\n'))
  if (contains(statement.node, upsetsRiot)) return false
  if (statement.isFunctionDeclaration()) return true
  return (
    statement.isVariableDeclaration() &&
    statement.node.declarations.every(
      (declarator) =>
        declarator.id.type === 'Identifier' &&
        !(
          declarator.init &&
          !isFunctionNode(declarator.init) &&
          containsOwn(declarator.init, (node) => dependsOnTime(source, node))
        ),
    )
  )
}

export function homesOf(facts: Facts, source: Source): Map<NodePath, Component> {
  const homes = new Map<NodePath, Component>()
  const components = facts.componentsOf(source)
  for (const component of components) for (const statement of component.statements) homes.set(statement, component)
  const staysOnValue = components.flatMap(ownStaticsOf).map(({ path }) => path.node)
  const homeOf = (use: NodePath): Component | undefined =>
    staysOnValue.some((node) => isWithin(use.node, node))
      ? undefined
      : homes.get(use.find((around) => around.parentPath!.isProgram())!)

  const movable = source.statements.filter((statement) => !homes.has(statement) && canMove(source, statement))
  for (let size = 0; size !== homes.size;) {
    size = homes.size
    for (const statement of movable) {
      const uses = declaredBy(statement).flatMap((binding) => [...usesOf(binding), ...binding.constantViolations])
      const users = new Set(uses.filter((use) => !isWithin(use.node, statement.node)).map(homeOf))
      const [only] = users
      if (only && users.size === 1) homes.set(statement, only)
    }
  }
  return homes
}
