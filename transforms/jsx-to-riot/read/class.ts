// Sorts the members of a class component, or of the object given to `createClass`.
import type { NodePath } from '@babel/traverse'
import { keyOf } from '../../../project/origins.js'
import type { Component } from '../../../analysis/components/component.js'
import { REACT_STATICS } from '../../../analysis/components/declarations.js'
import { child, childList, isFunctionNode } from '../../../analysis/shapes.js'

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
