import type { Node, ObjectExpression } from '@babel/types'
import { indentAt } from '../../core/syntax/code-style.js'
import type { Edits } from '../../core/syntax/edits.js'

type Run = ObjectExpression['properties']

/** Each spread alone, and the plain properties between spreads together. */
export function runsOf({ properties }: ObjectExpression): Run[] {
  const runs: Run[] = []
  for (const property of properties) {
    const last = runs.at(-1)
    if (last && last[0]!.type !== 'SpreadElement' && property.type !== 'SpreadElement') last.push(property)
    else runs.push([property])
  }
  return runs
}

const isSpread = (run: Run): boolean => run[0]!.type === 'SpreadElement'

const hasComments = (node: Node): boolean => !!(node.leadingComments?.length || node.trailingComments?.length)

/** Removes the parentheses that hug a spread's operand or an arrow's object, which a call does not need. */
export function dropParentheses(edits: Edits, { type, start, end, extra }: Node): void {
  if (extra?.parenStart !== start! - 1 || edits.script.text[end!] !== ')' || type === 'SequenceExpression') return
  edits.remove(start! - 1, start!).remove(end!, end! + 1)
}

/**
 * Rewrites the punctuation between the properties and nothing else, so that each property stays on its line and
 * keeps its comments. The call closes before each of `barriers`, and an outer one goes on.
 */
export function rewriteAsAssign(edits: Edits, object: ObjectExpression, runs: Run[], barriers: Set<number>): void {
  const { text } = edits.script
  const [start, end] = [object.start!, object.end!]
  const between = (from: number, to: number): string => text.slice(from, to)
  const outerIndent = indentAt(text, start)
  const first = runs[0]![0]!
  const last = runs.at(-1)!.at(-1)!
  const tall = between(start, first.start!).includes('\n')

  let head = `${/[\w$]/.test(text[start - 1] ?? '') ? ' ' : ''}${'Object.assign('.repeat(barriers.size + 1)}`
  if (isSpread(runs[0]!)) {
    const gap = between(start + 1, first.start!)
    head += `{},${gap.trim() ? gap : ' '}`
  } else head += between(start, first.start!)
  edits.overwrite(start, first.start!, head)

  runs.forEach((run, index) => {
    const [from, to] = [run[0]!, run.at(-1)!]
    if (from.type === 'SpreadElement') {
      edits.remove(from.start!, from.start! + '...'.length)
      dropParentheses(edits, from.argument)
    }
    const next = runs[index + 1]
    if (!next) return
    const gap = between(to.end!, next[0]!.start!)
    const comma = commaIn(gap, to)
    const [before, after] = [gap.slice(0, comma), gap.slice(comma + 1)]
    const close = barriers.has(index + 1) ? ')' : ''
    const commented = !!(before + after).trim()
    let joint: string
    if (!isSpread(run)) {
      if (tall && commented) joint = `${before},${after.trimEnd()}\n${outerIndent}}${close}, `
      else joint = `${tall ? `,\n${outerIndent}` : `${before} `}}${close},${commented ? after : ' '}`
    } else if (isSpread(next)) joint = `${before}${close},${commented ? after : ' '}`
    else joint = `${before}${close}, {${after}`
    edits.overwrite(to.end!, next[0]!.start!, joint)
  })

  const tail = between(last.end!, end - 1)
  if (!isSpread(runs.at(-1)!)) edits.overwrite(last.end!, end, `${tail}})`)
  else edits.overwrite(last.end!, end, hasComments(last) && tail.includes('/') ? `${tail})` : ')')
}

/** Where the separating comma is in the text after `property`, which may hold comments with commas of their own. */
function commaIn(gap: string, property: Node): number {
  let index = gap.indexOf(',')
  for (const { start, end } of property.trailingComments ?? [])
    if (start! <= property.end! + index && property.end! + index < end!) index = gap.indexOf(',', end! - property.end!)
  return index
}
