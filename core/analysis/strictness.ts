// Tells the code that a sloppy script would run differently.
import type { NodePath } from '@babel/traverse'
import { keyOf } from '../project/origins.js'
import { child, isMember, thisOwnerAt } from './shapes.js'
import { bindingAt, type Source } from './source.js'

/** A write that fails is silent in a sloppy script, and one to an unknown name makes a global. */
function mayFail(target: NodePath): boolean {
  if (!isMember(target)) return target.isIdentifier() && !bindingAt(target)
  return !child(target, 'object').isThisExpression() && keyOf(target.node) !== 'current'
}

function tellsMode(path: NodePath): boolean {
  if (path.isAssignmentExpression()) return mayFail(child(path, 'left'))
  if (path.isUpdateExpression() || path.isUnaryExpression({ operator: 'delete' }))
    return mayFail(child(path, 'argument'))
  if (path.isFunctionDeclaration())
    return path.parentPath.isBlockStatement() && !path.parentPath.parentPath.isFunction()
  if (!path.isThisExpression()) return path.isIdentifier({ name: 'arguments' })
  const owner = thisOwnerAt(path)
  return Boolean(
    owner?.isFunctionDeclaration() || (owner?.isFunctionExpression() && !owner.parentPath.isObjectProperty()),
  )
}

/** The code of a strict file's functions that depends on the mode. */
export function needingStrictMode(source: Source): NodePath[] {
  const { sourceType, directives } = source.script.ast.program
  if (sourceType !== 'module' && !directives.some(({ value }) => value.value === 'use strict')) return []
  return [...source.allPaths()].filter((path) => tellsMode(path) && path.getFunctionParent())
}
