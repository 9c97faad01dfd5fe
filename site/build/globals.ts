import type { NodePath } from '@babel/traverse'
import { keyOf } from '../../project/origins.js'
import type { Unit } from './unit.js'

const GLOBAL_OBJECTS = ['window', 'globalThis', 'self']

/** The read of a named member of `path`, if that is what `path` is used for. */
export function memberOn(path: NodePath): { path: NodePath; name: string } | undefined {
  const parent = path.parentPath
  const isObject = path.key === 'object' && (parent?.isMemberExpression() || parent?.isOptionalMemberExpression())
  const name = isObject ? keyOf(parent.node) : undefined
  return parent && name !== undefined ? { path: parent, name } : undefined
}

/** Each place where a script uses a global: by its name, as a member of `window`, or in a pattern on `window`. */
export function usesOfGlobal({ script }: Unit, name: string): NodePath[] {
  const uses: NodePath[] = []
  if (!script.text.includes(name)) return uses
  script.program.traverse({
    ReferencedIdentifier(path) {
      const { node, parent, scope } = path
      if ((node.name !== name && !GLOBAL_OBJECTS.includes(node.name)) || scope.getBinding(node.name)) return
      const member = memberOn(path)
      if (node.name === name) uses.push(path)
      else if (member?.name === name) uses.push(member.path)
      else if (parent.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern')
        if (parent.id.properties.some((property) => keyOf(property) === name)) uses.push(path)
    },
  })
  return uses
}

export const isWritten = (path: NodePath): boolean =>
  (path.key === 'left' &&
    (path.parentPath!.isAssignmentExpression() ||
      path.parentPath!.isForXStatement() ||
      path.parentPath!.isAssignmentPattern())) ||
  path.parentPath!.isUpdateExpression() ||
  path.parentPath!.isUnaryExpression({ operator: 'delete' }) ||
  path.parentPath!.isArrayPattern() ||
  path.parentPath!.isRestElement() ||
  (path.key === 'value' && path.parentPath!.parentPath!.isObjectPattern())
