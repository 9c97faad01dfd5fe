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

/** Whether a file is strict, and has a function that depends on it. */
export function dependsOnStrictMode(source: Source): boolean {
  const { sourceType, directives } = source.script.ast.program
  if (sourceType !== 'module' && !directives.some(({ value }) => value.value === 'use strict')) return false
  for (const path of source.allPaths()) if (tellsMode(path) && path.getFunctionParent()) return true
  return false
}
