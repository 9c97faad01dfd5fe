// Finds the promises that code waits for although they wait for nothing themselves.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { keyOf } from '../project/origins.js'
import { functionCalledBy, publicNameOf } from './callees.js'
import {
  child,
  childList,
  containsOwn,
  isFunctionNode,
  isMember,
  isPrimitive,
  statementsOf,
  thisMemberAt,
} from './shapes.js'
import { bindingAt, valueOf, type Source } from './source.js'

const isSettling = (node: Node): boolean =>
  node.type === 'CallExpression' &&
  node.callee.type === 'MemberExpression' &&
  node.callee.object.type === 'Identifier' &&
  node.callee.object.name === 'Promise' &&
  /^(resolve|reject)$/.test(keyOf(node.callee) ?? '')

/** Whether a function of the project can return a promise that has settled already. */
function maySettleAtOnce(fn: Node | undefined): boolean {
  if (!fn || !isFunctionNode(fn)) return false
  const waits = (node: Node): boolean =>
    /^(Await|New)Expression$/.test(node.type) ||
    (node.type === 'ReturnStatement' && node.argument?.type === 'CallExpression')
  if (fn.async && fn.body.type !== 'CallExpression' && !containsOwn(fn, waits)) return true
  return (
    isSettling(fn.body) ||
    containsOwn(fn, (node) => node.type === 'ReturnStatement' && Boolean(node.argument && isSettling(node.argument)))
  )
}

/** Whether a call makes an action that is no thunk: by a function that returns an object, or as one of a slice. */
function makesPlainAction(source: Source, action: NodePath | undefined): boolean {
  if (!action?.isCallExpression()) return Boolean(action?.isObjectExpression())
  const creator = functionCalledBy(source, action)?.path
  if (creator) {
    const [only, second] = statementsOf(creator)
    const result = only?.isReturnStatement() && !second ? only.node.argument : child(creator, 'body').node
    return result?.type === 'ObjectExpression'
  }
  const callee = child(action, 'callee')
  const origin = source.originOf(callee)
  if (isMember(callee)) return keyOf(child(callee, 'object').node) === 'actions'
  const declaration = origin?.kind === 'binding' ? origin.binding.path.node : undefined
  return (
    declaration?.type === 'VariableDeclarator' && Boolean(declaration.init && keyOf(declaration.init) === 'actions')
  )
}

/** `await this.setState(…)` and the like, by which code waits for the update. */
function changesAtOnce(source: Source, call: NodePath): boolean {
  const callee = child(call, 'callee')
  const declaration = bindingAt(callee)?.path
  const hook = declaration?.isVariableDeclarator() ? source.apiCalledBy(child(declaration, 'init')) : undefined
  if (thisMemberAt(callee) === 'setState' || hook === 'react#useState' || hook === 'react#useReducer') return true
  const isDispatch = hook === 'react-redux#useDispatch' || publicNameOf(source, callee) === 'dispatch'
  return isDispatch && makesPlainAction(source, childList(call, 'arguments')[0])
}

/** Whether `path` is awaited, or gets a callback, and can be seen to be ready by the end of the code that runs. */
export function isSettledPromise(source: Source, path: NodePath): boolean {
  const parent = path.parentPath
  const isWaitedFor =
    parent?.isAwaitExpression() ||
    (path.key === 'object' && isMember(parent) && /^(then|catch|finally)$/.test(keyOf(parent!.node) ?? ''))
  if (!isWaitedFor) return false
  if (!path.isCallExpression()) return isPrimitive(path.node)
  if (changesAtOnce(source, path)) return true
  const origin = source.originOf(child(path, 'callee'))
  return isSettling(path.node) || (origin?.kind === 'binding' && maySettleAtOnce(valueOf(origin.binding)?.node))
}
