// Setters that are called in a row become one `set`, where nothing could tell.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { mayBeEvent } from '../../../core/analysis/components/event-values.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { PromptCalls } from '../../../core/analysis/components/prompt-calls.js'
import {
  child,
  childList,
  closureAround,
  containsOwn,
  followsAwait,
  isFunctionNode,
  isMember,
} from '../../../core/analysis/shapes.js'
import { bindingAt, type Source } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'

/** `event.target`, and what is read from that. */
function readsTarget(facts: Facts, source: Source, member: NodePath): boolean {
  const object = child(member, 'object')
  if (keyOf(member.node) === undefined) return false
  if (isMember(object)) return readsTarget(facts, source, object)
  return /^(target|currentTarget)$/.test(keyOf(member.node)!) && mayBeEvent(facts, source, object)
}

function mayThrow(facts: Facts, source: Source, node: Node): boolean {
  if (node.type === 'SpreadElement') return node.argument.type !== 'Identifier'
  if (node.type !== 'MemberExpression') return /^(Call|New|TaggedTemplate|Await|Yield)Expression$/.test(node.type)
  return keyOf(node) !== 'current' && !readsTarget(facts, source, source.pathOf(node))
}

/** Whether the call of a setter that is `statement` can be joined to the one before it. */
export function joinsEarlier(facts: Facts, source: Source, statement: NodePath): boolean {
  const [value] = childList(child(statement, 'expression'), 'arguments')
  // The earlier state would not be set if this threw.
  if (value && !isFunctionNode(value.node) && containsOwn(value.node, (node) => mayThrow(facts, source, node)))
    return false
  // An earlier updater may have run already, and assigned to a variable that this reads.
  if (value && containsOwn(value.node, (node) => bindingAt(source.pathOf(node))?.constant === false)) return false
  if (facts.batchesAlways) return true
  // Outside a handler, each setter had a render of its own.
  const fn = closureAround(statement)
  const isEffect = /^react#use(Layout)?Effect$/.test(source.apiCalledBy(fn?.parentPath) ?? '')
  return (
    Boolean(fn) && !followsAwait(statement, fn!) && (isEffect || new PromptCalls(facts, source, true).isPrompt(fn!))
  )
}
