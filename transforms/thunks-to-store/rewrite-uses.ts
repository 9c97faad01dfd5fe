import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { branchesOf, type CallPath } from '../../core/analysis/store/functions.js'
import type { Survey } from '../../core/analysis/store/survey.js'
import { commaBefore, cut, outerStart, wrap } from '../../core/syntax/text-cuts.js'
import { walk } from '../../core/syntax/walk.js'
import type { Use } from './model.js'

type Dispatched = Extract<Use, { kind: 'dispatched' }>

/** `load(3)` becomes `load(store, 3)`. */
export function passStore(survey: Survey, call: CallPath, store: string): void {
  const [first] = call.node.arguments
  const edits = survey.editsAt(call)
  if (first) edits.appendLeft(outerStart(first), store + commaBefore(edits, outerStart(first)))
  else edits.appendLeft(call.node.end! - 1, store)
}

/** Takes the `dispatch(…)` away from round a thunk, and notes the names that go with it in `dropped`. */
export function unwrap(survey: Survey, { outer, operand, awaits }: Dispatched, dropped: Set<Node>): void {
  const edits = survey.editsAt(outer)
  walk(outer.node, (node) => node !== operand.node && dropped.add(node))
  const needsParentheses = !operand.isCallExpression() && !operand.isIdentifier() && !outer.parentPath!.isStatement()
  cut(edits, outer.node.start!, operand.node.start!, `${awaits ? 'yield ' : ''}${needsParentheses ? '(' : ''}`)
  cut(edits, operand.node.end!, outer.node.end!, needsParentheses ? ')' : '')
}

/** Of the values that were all dispatched before, those that are still actions need a `dispatch` of their own. */
export function dispatchEach(survey: Survey, values: NodePath[], dispatch: string): void {
  for (const value of values.flatMap(branchesOf)) {
    const { node } = value
    const edits = survey.editsAt(value)
    const isHugged = outerStart(node) === node.start! - 1 && edits.script.text[node.end!] === ')'
    if (isHugged && node.type !== 'SequenceExpression') edits.prependRight(node.start! - 1, dispatch)
    else if (node.type === 'SequenceExpression') wrap(edits, node, `${dispatch}((`, '))')
    else wrap(edits, node, `${dispatch}(`, ')')
  }
}
