// The tree has no node for a bracket or a keyword, so those are found in the text between nodes.
import type { Function as FunctionNode } from '@babel/types'
import type { Script } from './parse.js'

/** Where `token` first stands from `from` on, outside any comment. There must be no string on the way. */
export function tokenAfter({ text, ast }: Script, from: number, token: string): number {
  const isInComment = (at: number): boolean => ast.comments!.some(({ start, end }) => start! <= at && at < end!)
  let at = text.indexOf(token, from)
  while (isInComment(at)) at = text.indexOf(token, at + 1)
  return at
}

/** Whether `fn` is an arrow whose one parameter has no parentheses. */
export function hasBareParameter(script: Script, fn: FunctionNode): boolean {
  const [first] = fn.params
  if (!first) return false
  const opening = tokenAfter(script, fn.start!, '(')
  return opening === -1 || opening > first.start!
}
