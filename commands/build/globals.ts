import type { NodePath } from '@babel/traverse'
import type { Identifier } from '@babel/types'
import { keyOf } from '../../core/project/origins.js'
import type { Unit } from './unit.js'

const GLOBAL_OBJECTS = ['window', 'globalThis', 'self']

/** The read of a named member of `path`, if that is what `path` is used for. */
export function memberOn(path: NodePath): { path: NodePath; name: string } | undefined {
  const parent = path.parentPath
  const isObject = path.key === 'object' && (parent?.isMemberExpression() || parent?.isOptionalMemberExpression())
  const name = isObject ? keyOf(parent.node) : undefined
  return parent && name !== undefined ? { path: parent, name } : undefined
}

const freeNames = new WeakMap<Unit, NodePath<Identifier>[]>()

function freeNamesIn(unit: Unit): NodePath<Identifier>[] {
  if (!freeNames.has(unit)) {
    const { program } = unit.script
    const paths: NodePath<Identifier>[] = []
    program.traverse({
      Identifier(path) {
        const { name } = path.node
        if (program.scope.hasGlobal(name) && path.isReferenced() && !path.scope.getBinding(name)) paths.push(path)
      },
    })
    freeNames.set(unit, paths)
  }
  return freeNames.get(unit)!
}

/** Each place where a script uses a global: by its name, as a member of `window`, or in a pattern on `window`. */
export function usesOfGlobal(unit: Unit, name: string): NodePath[] {
  if (!unit.script.text.includes(name)) return []
  return freeNamesIn(unit).flatMap((path): NodePath[] => {
    const { node, parent } = path
    if (node.name === name) return [path]
    if (!GLOBAL_OBJECTS.includes(node.name)) return []
    const member = memberOn(path)
    if (member?.name === name) return [member.path]
    const pattern = parent.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern' ? parent.id : undefined
    return pattern?.properties.some((property) => keyOf(property) === name) ? [path] : []
  })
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
