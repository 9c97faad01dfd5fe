// Sorts the members of a class component, or of the object given to `createClass`.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import { REACT_STATICS } from '../../../core/analysis/components/declarations.js'
import {
  attributeName,
  child,
  childList,
  isFunctionNode,
  isMember,
  methodCalledBy,
} from '../../../core/analysis/shapes.js'
import { bindingAt, valueOf } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { contains, walk } from '../../../core/syntax/walk.js'

export interface ClassMember {
  /** A private name keeps its `#`. A computed one is missing. */
  name?: string
  path: NodePath
  kind: 'method' | 'accessor' | 'field'
  /** The function of a method, or the value of a field. */
  value?: NodePath
  isStatic: boolean
}

function readMember(path: NodePath): ClassMember {
  const { node } = path
  const name = 'key' in node && node.key.type === 'PrivateName' ? `#${node.key.id.name}` : keyOf(node)
  const isStatic = 'static' in node ? node.static === true : path.isStaticBlock()
  if (isFunctionNode(node))
    return {
      name,
      path,
      isStatic,
      value: path,
      kind: 'kind' in node && /^[gs]et$/.test(node.kind) ? 'accessor' : 'method',
    }
  const value = 'value' in node && node.value ? child(path, 'value') : undefined
  return { name, path, isStatic, value, kind: value?.isFunction() ? 'method' : 'field' }
}

export function membersOf({ definition }: Component): ClassMember[] {
  if (definition.isClass()) return childList(child(definition, 'body'), 'body').map(readMember)
  return childList(definition, 'properties')
    .map(readMember)
    .flatMap((member) => {
      if (member.name !== 'statics' || !member.value?.isObjectExpression())
        return [{ ...member, isStatic: REACT_STATICS.has(member.name ?? '') }]
      return childList(member.value, 'properties').map((item) => ({ ...readMember(item), isStatic: true }))
    })
}

export const renderOf = (component: Component): NodePath | undefined =>
  membersOf(component).find(({ name, kind }) => name === 'render' && kind === 'method')?.value

/** The statics that React does not read. They stay on the component's value, in its module. */
export const ownStaticsOf = (component: Component): ClassMember[] =>
  component.kind === 'class'
    ? membersOf(component).filter(
        ({ name = '', isStatic }) =>
          isStatic &&
          !component.statics.has(name) &&
          !name.startsWith('getDerivedState') &&
          !(REACT_STATICS.has(name) && name !== 'defaultProps' && name !== 'displayName'),
      )
    : []

/** Whether a parent may take a ref to the component. */
export const isExposed = ({ usedAsValue, sites, declaration }: Component): boolean =>
  usedAsValue ||
  !declaration ||
  sites.some(
    ({ opening }) =>
      opening.isJSXOpeningElement() && opening.node.attributes.some((item) => attributeName(item) === 'ref'),
  )

export const isPure = ({ source, definition }: Component): boolean =>
  definition.isClass() && source.apiOf(child(definition, 'superClass')) === 'react#PureComponent'

/** React 19 no longer reads the `defaultProps` of a function. */
export function hasDefaults(component: Component, reactVersion: number): boolean {
  const { kind, statics, binding } = component
  if (kind === 'function' && reactVersion > 18) return false
  return (
    statics.has('defaultProps') ||
    Boolean(binding?.referencePaths.some(({ parent }) => keyOf(parent) === 'defaultProps')) ||
    (kind === 'class' && membersOf(component).some(({ name = '' }) => /^(getD|d)efaultProps$/.test(name)))
  )
}

/** Whether a class gives its instance to other code. */
export const handsItselfOn = ({ source, definition }: Component): boolean =>
  contains(definition.node, (node) => {
    if (node.type !== 'ThisExpression') return false
    const { parentPath, listKey } = source.pathOf(node)
    const isBound = /^(bind|call|apply|map|forEach)$/.test(methodCalledBy(parentPath) ?? '')
    return (
      parentPath!.isJSXExpressionContainer() || parentPath!.isObjectProperty() || (listKey === 'arguments' && !isBound)
    )
  })

/** Where a class reads each of its members: as `this.name`, as `self.name` after `const self = this`, or in a pattern. */
export function thisUsesOf(component: Component): Map<string, NodePath[]> {
  if (component.thisUses) return component.thisUses
  const uses = new Map<string, NodePath[]>()
  const isInstance = (path: NodePath): boolean =>
    path.isThisExpression() || Boolean(valueOf(bindingAt(path))?.isThisExpression())
  walk(component.definition.node, (node) => {
    const path = component.source.pathOf(node)
    const declarator =
      path?.isObjectProperty() && path.parentPath.key === 'id' ? path.parentPath.parentPath! : undefined
    const holder = declarator ? child(declarator, 'init') : isMember(path) ? child(path, 'object') : undefined
    const name = holder?.node && isInstance(holder) ? keyOf(node) : undefined
    if (name !== undefined) uses.set(name, [...(uses.get(name) ?? []), path])
  })
  component.thisUses = uses
  return uses
}
