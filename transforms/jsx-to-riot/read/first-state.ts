// The first values of state and refs, which a tag works out once, before it has derived anything.
import type { Binding, NodePath } from '@babel/traverse'
import { isGlobal } from '../../../core/analysis/callees.js'
import type { Component } from '../../../core/analysis/components/component.js'
import { propUsesOf } from '../../../core/analysis/components/props.js'
import { attributeName, child, childList, isMember, valueAt } from '../../../core/analysis/shapes.js'
import { isWithin, usesOf, valueOf, type Source } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { hasEffect } from './aliases.js'
import { declaredBy } from './homes.js'
import { variablesRead } from './methods.js'
import type { Roles } from './roles.js'

export interface FirstValue {
  initial?: NodePath
  statement: NodePath
}

interface Found {
  states: FirstValue[]
  refs: FirstValue[]
  constants: { statement: NodePath }[]
  rest: NodePath[]
  roles: Roles
}

/** The statements that only first values need, and the first values that need more than those and the props. */
export function firstStatementsOf(
  { source, definition }: Component,
  found: Found,
): { statements: NodePath[]; late: FirstValue[] } {
  const values = [...found.states, ...found.refs]
  const readBy = (path: NodePath | undefined): Binding[] =>
    path ? variablesRead(path, definition, source).map(({ binding }) => binding) : []
  const statements: NodePath[] = []
  const isFirst = (use: NodePath): boolean =>
    [...values.flatMap(({ initial }) => initial ?? []), ...statements].some(({ node }) => isWithin(use.node, node))
  for (const statement of found.rest.toReversed()) {
    const declared =
      statement.isVariableDeclaration() && !hasEffect(source, statement.node) ? declaredBy(statement) : []
    const isNeeded = (binding: Binding): boolean =>
      binding.constant && binding.referenced && usesOf(binding).every(isFirst)
    if (declared.length && declared.every(isNeeded)) statements.unshift(statement)
  }

  const homeOf = (binding: Binding, among: NodePath[]): NodePath | undefined =>
    among.find(({ node }) => isWithin(binding.identifier, node))
  function isReady(binding: Binding): boolean {
    if (found.roles.get(binding)?.kind === 'props' || (binding.kind === 'param' && binding.constant)) return true
    const home = homeOf(binding, statements)
    if (home) return readBy(home).every(isReady)
    return Boolean(
      homeOf(
        binding,
        found.constants.map(({ statement }) => statement),
      ),
    )
  }
  return { statements, late: values.filter(({ initial }) => !readBy(initial).every(isReady)) }
}

/** What the name or the member at `path` was defined as, as far as the project says. */
function definitionOf(source: Source, path: NodePath): NodePath | undefined {
  const origin = source.originOf(path)
  if (origin?.kind === 'binding') return valueOf(origin.binding)
  if (origin?.kind === 'expression') return origin.path
  if (!isMember(path)) return path
  const holder = definitionOf(source, child(path, 'object'))
  const members = holder?.isClass()
    ? childList(child(holder, 'body'), 'body')
    : holder?.isObjectExpression()
      ? childList(holder, 'properties')
      : []
  const member = members.find(({ node }) => keyOf(node) === keyOf(path.node))
  return member && (member.isFunction() ? member : child(member, 'value'))
}

const isFunctionAt = (source: Source, path: NodePath | undefined): boolean =>
  Boolean(path && definitionOf(source, path)?.isFunction())

/**
 * `useState` calls a function for its first value, and a tag does so only where it sees the function itself. This says
 * whether `initial` is a package's export, a method, or a prop that some caller gives a function.
 */
export function mayHideFunction(component: Component, initial: NodePath): boolean {
  const { source, sites } = component
  if (!initial.isIdentifier() && !isMember(initial)) return false
  if (
    source.originOf(initial)?.kind === 'package' ||
    ['Date.now', 'Math.random'].some((name) => isGlobal(initial, name))
  )
    return true
  if (isMember(initial) && !source.originOf(initial) && isFunctionAt(source, initial)) return true
  const prop = [...propUsesOf(component).named].find(([, uses]) => uses.includes(initial))?.[0]
  return (
    prop !== undefined &&
    sites.some(({ source: caller, opening }) =>
      (opening.isJSXOpeningElement() ? childList(opening, 'attributes') : []).some(
        (attribute) => attributeName(attribute.node) === prop && isFunctionAt(caller, valueAt(attribute)),
      ),
    )
  )
}
