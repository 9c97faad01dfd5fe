import type { NodePath } from '@babel/traverse'
import type { Function as FunctionNode, Node } from '@babel/types'
import { indentAt } from '../../syntax/code-style.js'
import type { Edits } from '../../syntax/edits.js'
import type { Script } from '../../syntax/parse.js'
import { commaBefore, cut, outdent, outerStart } from '../../syntax/text-cuts.js'
import { hasBareParameter, tokenAfter } from '../../syntax/tokens.js'
import { walk } from '../../syntax/walk.js'
import type { FunctionPath } from './functions.js'

/** Where the parameters lie, and whether they have parentheses. */
export function parameterList(script: Script, fn: FunctionNode): { start: number; end: number; isBare: boolean } {
  const [first, last] = [fn.params[0], fn.params.at(-1)]
  if (first) return { start: first.start!, end: last!.end!, isBare: hasBareParameter(script, fn) }
  const start = tokenAfter(script, 'key' in fn ? fn.key.end! : fn.start!, '(') + 1
  return { start, end: start, isBare: false }
}

/** Adds a parameter before a function's own. */
export function addParameter(edits: Edits, fn: FunctionNode, first: string): void {
  const { start, end, isBare } = parameterList(edits.script, fn)
  edits.appendLeft(
    start,
    `${isBare ? '(' : ''}${first}${isBare ? ', ' : fn.params.length ? commaBefore(edits, start) : ''}`,
  )
  if (isBare) edits.appendLeft(end, ')')
}

export function makeAsync(edits: Edits, { node }: FunctionPath): void {
  edits.prependLeft('key' in node ? node.key.start! : node.start!, 'async ')
}

/** Whether `inner` declares a name that `outer` uses apart from it, so that the two cannot share a scope. */
export function clashes(outer: FunctionPath, inner: FunctionPath, leaving: (string | undefined)[] = []): boolean {
  let found = false
  walk(outer.node, (node) => {
    found ||= node.type === 'Identifier' && !leaving.includes(node.name) && inner.scope.hasOwnBinding(node.name)
    return node !== inner.node
  })
  return found
}

/**
 * Lines `inner` up with `outer`, ready for its body to become that of `outer`. A formatter puts each arrow of a
 * chain on a line of its own, below the `=`; a single function goes back beside it. Returns the new indentation.
 */
export function align(edits: Edits, outer: FunctionPath, inner: NodePath): string {
  const { text } = edits.script
  let start = outer.node.start!
  if (outer.key === 'init' && outer.node.body.type !== 'BlockStatement') {
    const equals = text.lastIndexOf('=', start) + 1
    const gap = text.slice(equals, start)
    if (gap.includes('\n') && !gap.trim()) edits.update(equals, start, ' ')
    if (!gap.trim()) start = equals
  }
  const indent = indentAt(text, start)
  outdent(edits, inner.node, indent)
  return indent
}

/** Puts the statements of `body` in the place of `statement`. */
export function splice(edits: Edits, statement: Node, body: Node, lead = ''): void {
  const { text } = edits.script
  let [start, end] = [body.start! + 1, body.end! - 1]
  while (start < end && !text[start]!.trim()) start++
  while (end > start && !text[end - 1]!.trim()) end--
  cut(edits, statement.start!, start, lead)
  // The last thing in the body may be a line comment.
  cut(edits, end, statement.end!, text[statement.end!] === '\n' ? '' : '\n')
}

/** Makes the body of `inner` the body of the arrow function `outer`. */
export function takeBody(edits: Edits, outer: FunctionNode, inner: FunctionNode, staysOnLine = false): void {
  const { text } = edits.script
  let start = outerStart(outer.body)
  const isBlock = inner.body.type === 'BlockStatement' || staysOnLine
  const hasComment = !!outer.body.leadingComments
  while (!hasComment && !text[start - 1]!.trim()) start--
  let bodyStart = outerStart(inner.body)
  while (!isBlock && !inner.body.leadingComments && !text[bodyStart - 1]!.trim()) bodyStart--
  cut(edits, start, bodyStart, bodyStart === outerStart(inner.body) && !hasComment ? ' ' : '')
  cut(edits, inner.end!, outer.end!)
}
