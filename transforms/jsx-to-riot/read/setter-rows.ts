// Setters that are called in a row become one `set`, where nothing could tell.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { PromptCalls } from '../../../core/analysis/components/prompt-calls.js'
import {
  child,
  childList,
  closureAround,
  containsOwn,
  followsAwait,
  isFunctionNode,
} from '../../../core/analysis/shapes.js'
import type { Source } from '../../../core/analysis/source.js'
import { dottedName } from '../../../core/project/imports.js'

const mayThrow = (node: Node): boolean =>
  /^(Call|New|TaggedTemplate|Await|Yield)Expression$/.test(node.type) ||
  (node.type === 'SpreadElement' && node.argument.type !== 'Identifier') ||
  (node.type === 'MemberExpression' &&
    !/^(e|ev|evt|event)\.(target|currentTarget)\b|\.current$/.test(dottedName(node) ?? ''))

/** Whether the call of a setter that is `statement` can be joined to the one before it. */
export function joinsEarlier(facts: Facts, source: Source, statement: NodePath): boolean {
  const [value] = childList(child(statement, 'expression'), 'arguments')
  // The earlier state would not be set if this threw.
  if (value && !isFunctionNode(value.node) && containsOwn(value.node, mayThrow)) return false
  if (facts.batchesAlways) return true
  // Outside a handler, each setter had a render of its own.
  const fn = closureAround(statement)
  const isEffect = /^react#use(Layout)?Effect$/.test(source.apiCalledBy(fn?.parentPath) ?? '')
  return (
    Boolean(fn) && !followsAwait(statement, fn!) && (isEffect || new PromptCalls(facts, source, true).isPrompt(fn!))
  )
}
