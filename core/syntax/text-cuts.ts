import type { Node } from '@babel/types'
import { indentAt } from './code-style.js'
import type { Edits } from './edits.js'
import { walk } from './walk.js'

/** Where an expression starts, with the parentheses round it. */
export const outerStart = (node: Node): number => (node.extra?.parenStart as number | undefined) ?? node.start!

/** Replaces a stretch of punctuation. Comments in it stay, as block comments, which are safe anywhere. */
export function cut(edits: Edits, from: number, to: number, text = ''): void {
  const { script } = edits
  const mayHaveComments = script.text.slice(from, to).includes('/')
  const comments = (mayHaveComments ? script.ast.comments! : [])
    .filter(({ start, end }) => start! >= from && end! <= to)
    .map(({ value }) => `/* ${value.trim().replaceAll('\n', ' ').replaceAll('*/', '* /')} */ `)
  if (from < to) edits.update(from, to, comments.join('') + text)
  else edits.appendLeft(from, text)
}

/** Puts text round a node, outside whatever was put there before. */
export function wrap(edits: Edits, node: Node, before: string, after: string): void {
  edits.prependRight(node.start!, before).appendLeft(node.end!, after)
}

/** What follows an item that is put in a list at `position`: a new line, if the item there starts one. */
export function commaBefore({ script: { text } }: Edits, position: number): string {
  const indent = indentAt(text, position)
  return text[position - indent.length - 1] === '\n' && text.endsWith(indent, position) ? `,\n${indent}` : ', '
}

/** Removes some of the items of a list, with their commas. */
export function removeItems(edits: Edits, items: Node[], gone: Node[]): void {
  const { text } = edits.script
  const lastKept = items.findLastIndex((item) => !gone.includes(item))
  items.forEach((item, index) => {
    if (index < lastKept && gone.includes(item)) cut(edits, outerStart(item), outerStart(items[index + 1]!))
  })
  const last = items.at(-1)
  if (!last || !gone.includes(last)) return
  if (lastKept >= 0) {
    let from = items[lastKept]!.end!
    while (text[from] === ')') from++
    return cut(edits, from, last.end!)
  }
  let [start, end] = [items[0]!.start!, last.end!]
  while (!text[start - 1]!.trim()) start--
  while (!text[end]!.trim() || text[end] === ',') end++
  cut(edits, items[0]!.leadingComments ? items[0]!.start! : start, end)
}

/** Moves the lines of `node` after its first from the indentation of that line to `indent`. */
export function outdent(edits: Edits, node: Node, indent: string): void {
  const { text } = edits.script
  const surplus = indentAt(text, node.start!).length - indent.length
  if (surplus <= 0) return
  const literals: Node[] = []
  walk(
    node,
    (found) => void ((found.type === 'TemplateElement' || found.type === 'StringLiteral') && literals.push(found)),
  )
  for (let at = text.indexOf('\n', node.start!); at !== -1 && at < node.end!; at = text.indexOf('\n', at + 1)) {
    const isInLiteral = literals.some(({ start, end }) => start! <= at && at < end!)
    if (!isInLiteral && indentAt(text, at + 1).length >= surplus) edits.remove(at + 1, at + 1 + surplus)
  }
}
