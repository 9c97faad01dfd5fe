// Tells events from other values by where they come from: the first parameter of an element's handler.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { keyOf } from '../../project/origins.js'
import { child, isMember } from '../shapes.js'
import { bindingAt, type Source } from '../source.js'
import type { Facts } from './facts.js'
import { argumentAt, type Reach } from './function-flow.js'

export type Handler = Reach['handlers'][number]

/** The handlers whose event may be the value at `path`. That is an expression, or a pattern that is given one. */
export function handlersGiving(facts: Facts, source: Source, path: NodePath, seen = new Set<Node>()): Handler[] {
  if (!path.node || seen.has(path.node)) return []
  seen.add(path.node)
  const of = (other: NodePath | undefined, from = source): Handler[] =>
    other ? handlersGiving(facts, from, other, seen) : []
  const parent = path.parentPath!
  if (path.listKey === 'params') {
    const position = path.key as number
    const { handlers, calls } = facts.functions.reachOf(source, parent)
    return [
      ...handlers.filter(({ bound }) => bound === position),
      ...calls.flatMap((call) => of(argumentAt(call, position), call.source)),
    ]
  }
  if (path.key === 'id' && parent.isVariableDeclarator()) return of(child(parent, 'init'))
  if (path.key === 'left' && parent.isAssignmentPattern()) return of(parent)
  if (isMember(path)) return keyOf(path.node) === 'nativeEvent' ? of(child(path, 'object')) : []
  const binding = bindingAt(path)
  if (!binding || binding.kind === 'module') return []
  const assigned = binding.constantViolations.filter((change) => change.isAssignmentExpression())
  return [source.pathOf(binding.identifier), ...assigned.map((change) => child(change, 'right'))].flatMap((value) =>
    of(value),
  )
}

export const mayBeEvent = (facts: Facts, source: Source, path: NodePath): boolean =>
  handlersGiving(facts, source, path).length > 0

/** The same for what a member is read from, or a property of a pattern. */
export const handlersReadBy = (facts: Facts, source: Source, read: NodePath): Handler[] =>
  handlersGiving(facts, source, isMember(read) ? child(read, 'object') : read.parentPath!)
