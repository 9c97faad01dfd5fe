// Where a component reads its props.
import type { NodePath } from '@babel/traverse'
import { keyOf } from '../../../project/origins.js'
import { walk } from '../../../syntax/walk.js'
import { child, childList, isMember, thisMemberAt } from '../shapes.js'
import { bindingAt, usesOf } from '../source.js'
import type { Component } from './component.js'

export interface PropUses {
  /** The expressions that stand for one prop, by its name. */
  named: Map<string, NodePath[]>
  /** The expressions that stand for all props or the rest of them, where no name is picked. */
  whole: NodePath[]
}

const cache = new WeakMap<Component, PropUses>()

export function propUsesOf(component: Component): PropUses {
  if (cache.has(component)) return cache.get(component)!
  const uses: PropUses = { named: new Map(), whole: [] }
  const add = (name: string, paths: NodePath[]): unknown =>
    uses.named.set(name, [...(uses.named.get(name) ?? []), ...paths])
  const usesAt = (id: NodePath): NodePath[] => {
    const binding = bindingAt(id.isAssignmentPattern() ? child(id, 'left') : id)
    return binding ? usesOf(binding) : [id]
  }
  function readPattern(pattern: NodePath): void {
    if (!pattern.isObjectPattern()) return usesAt(pattern).forEach(readProps)
    for (const item of childList(pattern, 'properties')) {
      const name = keyOf(item.node)
      if (item.isRestElement()) readPattern(child(item, 'argument'))
      else if (name === undefined) uses.whole.push(item)
      else add(name, usesAt(child(item, 'value')))
    }
  }
  function readProps(path: NodePath): void {
    const parent = path.parentPath!
    const name = path.key === 'object' && isMember(parent) ? keyOf(parent.node) : undefined
    if (name !== undefined) add(name, [parent])
    else if (path.key === 'init') readPattern(child(parent, 'id'))
    else if (!(parent.isCallExpression() && parent.node.callee.type === 'Super')) uses.whole.push(path)
  }

  const { kind, definition, source } = component
  if (kind === 'function') childList(definition, 'params').slice(0, 1).forEach(readPattern)
  else if (kind === 'container') uses.whole.push(definition)
  else
    walk(definition.node, (node) => {
      const path = source.pathOf(node)
      if (thisMemberAt(path) === 'props') readProps(path)
      // `const { props } = this`, or a constructor's parameter.
      else if (path.isThisExpression() && path.key === 'init') uses.whole.push(path)
      else if (path.isClassMethod({ kind: 'constructor' })) childList(path, 'params').slice(0, 1).forEach(readPattern)
    })
  cache.set(component, uses)
  return uses
}
