// Tells a thunk by what it does with its parameters, for where no call shows what it is given.
import type { Binding, NodePath } from '@babel/traverse'
import type { Function as FunctionNode, Node } from '@babel/types'
import { child, childList, isMember } from '../../core/analysis/shapes.js'
import { isObjectAssign } from '../../core/analysis/store/exports.js'
import {
  branchesOf,
  callOf,
  middlewareLayers,
  parameterName,
  resultsOf,
  returnerOf,
  type FunctionPath,
} from '../../core/analysis/store/functions.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import { keyOf } from '../../core/project/origins.js'
import { contains } from '../../core/syntax/walk.js'

const MOST_STEPS = 8

/** Whether `fn` may call one of its first two parameters. It needs no scopes, and only picks what to look at. */
export function mayCallParameter(fn: FunctionNode): boolean {
  const names = [parameterName(fn, 0), parameterName(fn, 1)]
  const isCall = (node: Node): boolean =>
    node.type === 'CallExpression' && node.callee.type === 'Identifier' && names.includes(node.callee.name)
  return names.some(Boolean) && contains(fn.body, isCall)
}

/** The arguments of each call of a variable. */
const callsOf = (binding: Binding | undefined): NodePath[][] =>
  (binding?.referencePaths ?? []).flatMap((use) => (callOf(use) ? [childList(use.parentPath!, 'arguments')] : []))

function parameterOf(fn: FunctionPath, index: number): Binding | undefined {
  const name = parameterName(fn.node, index)
  return name === undefined ? undefined : fn.scope.getOwnBinding(name)
}

/** Whether the value at `path` is an action or a thunk, or comes from a function that makes those. */
function isDispatchable(survey: Survey, path: NodePath, seen: Set<Node>): boolean {
  return branchesOf(path).some((branch) => {
    const value = survey.valueOf(branch)
    if (seen.has(value.node)) return false
    seen.add(value.node)
    const some = (paths: NodePath[]): boolean => paths.some((other) => isDispatchable(survey, other, seen))
    if (value.isObjectExpression()) return value.node.properties.some((item) => keyOf(item) === 'type')
    if (value.isFunction()) return actsLikeThunk(survey, value, seen)
    if (!value.isCallExpression()) return false
    if (isObjectAssign(value)) return some(childList(value, 'arguments'))
    const maker = survey.valueOf(child(value, 'callee'))
    return maker.isFunction() ? some(resultsOf(maker)) : mayMakeActions(survey, maker)
  })
}

/** A function that comes from a package for Redux, as those of a slice do, or from a module that was not given. */
function mayMakeActions(survey: Survey, path: NodePath, depth = 0): boolean {
  const origin = survey.originOf(path)
  if (origin?.kind === 'package') return /redux|^typesafe-actions$/.test(origin.specifier)
  if (depth > MOST_STEPS) return false
  const from = (other: NodePath): boolean => mayMakeActions(survey, survey.valueOf(other), depth + 1)
  if (isMember(path) || path.isCallExpression()) return from(child(path, isMember(path) ? 'object' : 'callee'))
  if (!path.isIdentifier()) return false
  if (origin?.kind !== 'binding') return path.scope.getBinding(path.node.name)?.kind === 'module'
  const { path: declared } = origin.binding
  survey.add(origin.script)
  return declared.isVariableDeclarator() && Boolean(declared.node.init) && from(child(declared, 'init'))
}

/** Whether a variable is somewhere called with an action, as `dispatch` is. */
export const isGivenActions = (survey: Survey, binding: Binding | undefined, seen = new Set<Node>()): boolean =>
  callsOf(binding).some(([action, other]) => action && !other && isDispatchable(survey, action, seen))

/** Whether `fn` gives actions to its first parameter, or reads what it gets from calling its second with nothing. */
export function actsLikeThunk(survey: Survey, fn: FunctionPath, seen = new Set<Node>()): boolean {
  if (isMiddlewareLayer(fn)) return false
  const isRead = (use: NodePath): boolean => {
    const call = callOf(use)
    return Boolean(call && !call.node.arguments.length && /^(object|init)$/.test(`${call.key}`))
  }
  return isGivenActions(survey, parameterOf(fn, 0), seen) || (parameterOf(fn, 1)?.referencePaths ?? []).some(isRead)
}

/** `next => action => …` gives actions to its first parameter too. */
export function isMiddlewareLayer(fn: FunctionPath): boolean {
  const outer = returnerOf(fn)
  return Boolean(outer && middlewareLayers(outer)?.[2].node.params.length)
}
