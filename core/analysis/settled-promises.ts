// Finds the promises that code waits for although they wait for nothing themselves.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { keyOf } from '../project/origins.js'
import { child, containsOwn, isFunctionNode, isMember, isPrimitive } from './shapes.js'
import { valueOf, type Source } from './source.js'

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

/** Whether `path` is awaited, or gets a callback, and can be seen to be ready by the end of the code that runs. */
export function isSettledPromise(source: Source, path: NodePath): boolean {
  const parent = path.parentPath
  const isWaitedFor =
    parent?.isAwaitExpression() ||
    (path.key === 'object' && isMember(parent) && /^(then|catch|finally)$/.test(keyOf(parent!.node) ?? ''))
  if (!isWaitedFor) return false
  if (!path.isCallExpression()) return isPrimitive(path.node)
  const origin = source.originOf(child(path, 'callee'))
  return isSettling(path.node) || (origin?.kind === 'binding' && maySettleAtOnce(valueOf(origin.binding)?.node))
}
