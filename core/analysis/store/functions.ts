import type { NodePath } from '@babel/traverse'
import type { CallExpression, Function as FunctionNode } from '@babel/types'
import { pathAt } from '../../syntax/walk.js'

export type FunctionPath = NodePath<FunctionNode>
export type CallPath = NodePath<CallExpression>

const CASTS = new Set(['TSAsExpression', 'TSSatisfiesExpression', 'TSNonNullExpression', 'TypeCastExpression'])

export const isCast = (path: NodePath): boolean => CASTS.has(path.type)

export const withoutCasts = (path: NodePath): NodePath =>
  isCast(path) ? withoutCasts(pathAt(path, 'expression') as NodePath) : path

/** The expressions that `path` can turn out to be: the branches of a conditional, or else itself. */
export function branchesOf(path: NodePath): NodePath[] {
  const bare = withoutCasts(path)
  return bare.isConditionalExpression() ? [bare.get('consequent'), bare.get('alternate')].flatMap(branchesOf) : [bare]
}

/** The outermost expression of which `path` is a branch. */
export function wholeOf(path: NodePath): NodePath {
  const parent = path.parentPath!
  return isCast(parent) || (parent.isConditionalExpression() && path.key !== 'test') ? wholeOf(parent) : path
}

/** Every value that the function can return. */
export function resultsOf(fn: FunctionPath): NodePath[] {
  const body = fn.get('body')
  if (!body.isBlockStatement()) return branchesOf(body)
  const results: NodePath[] = []
  body.traverse({
    Function: (inner) => inner.skip(),
    ReturnStatement(statement) {
      if (statement.node.argument) results.push(...branchesOf(statement.get('argument') as NodePath))
    },
  })
  return results
}

/** The function whose caller gets the value of `path`. An async function or a generator wraps it, and so is none. */
export function returnerOf(path: NodePath): FunctionPath | undefined {
  const whole = wholeOf(path)
  const isReturned = whole.parentPath!.isReturnStatement() || (whole.key === 'body' && whole.parentPath!.isFunction())
  const fn = isReturned ? whole.getFunctionParent() : undefined
  return fn && !fn.node.async && !fn.node.generator ? fn : undefined
}

/** The call of which `path` is the argument at `index`. */
export const callTaking = (path: NodePath, index: number): CallPath | undefined =>
  path.listKey === 'arguments' && path.key === index && path.parentPath!.isCallExpression()
    ? path.parentPath
    : undefined

/** The call of which `path` is the callee. */
export const callOf = (path: NodePath): CallPath | undefined =>
  path.key === 'callee' && path.parentPath!.isCallExpression() ? path.parentPath : undefined

export function parameterName(fn: FunctionNode, index: number): string | undefined {
  const parameter = fn.params[index]
  return parameter?.type === 'Identifier' ? parameter.name : undefined
}

/** The three functions of `store => next => action => …`, if `path` is the first of them. */
export function middlewareLayers(path: NodePath): [FunctionPath, FunctionPath, FunctionPath] | undefined {
  const inside = (outer?: NodePath): FunctionPath | undefined => {
    const [result, other] = outer?.isFunction() && outer.node.params.length <= 1 ? resultsOf(outer) : []
    return !other && result?.isFunction() ? result : undefined
  }
  const second = inside(path)
  const third = inside(second)
  return third && third.node.params.length <= 1 ? [path as FunctionPath, second!, third] : undefined
}
