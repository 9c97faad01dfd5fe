import type { Node } from '@babel/types'
import type { Script } from './parse.js'
import { walk } from './walk.js'

/** The habits of a file, so that new code in it looks like the old. */
export interface CodeStyle {
  quote: string
  /** What ends a statement: a semicolon, or nothing. */
  end: string
  /** One level of indentation. */
  step: string
}

const styles = new WeakMap<Script, CodeStyle>()
const TERMINATED = new Set(['ImportDeclaration', 'VariableDeclaration', 'ExpressionStatement', 'ReturnStatement'])

/** The white space that starts the line on which `position` lies. */
export function indentAt(text: string, position: number): string {
  const start = position === 0 ? 0 : text.lastIndexOf('\n', position - 1) + 1
  let end = start
  while (text[end] === ' ' || text[end] === '\t') end++
  return text.slice(start, end)
}

export function codeStyleOf(script: Script): CodeStyle {
  const known = styles.get(script)
  if (known) return known
  const { text } = script
  let quote: string | undefined, end: string | undefined, step: string | undefined
  walk(script.ast.program, (node: Node, parent?: Node) => {
    if (node.type === 'StringLiteral' && parent?.type !== 'JSXAttribute') quote ??= text[node.start!]
    if (TERMINATED.has(node.type)) end ??= text[node.end! - 1] === ';' ? ';' : ''
    if (node.type !== 'JSXText') step ||= indentAt(text, node.start!)
    return !quote || end === undefined || !step
  })
  const style = { quote: quote ?? "'", end: end ?? '', step: step || '  ' }
  styles.set(script, style)
  return style
}

/** A string literal in the file's quotes, unless the other kind saves escapes. */
export function stringLiteral(value: string, { quote }: CodeStyle): string {
  const other = quote === '"' ? "'" : '"'
  const mark = value.includes(quote) && !value.includes(other) ? other : quote
  const escaped = [...value].map((character) => {
    if (character === mark) return `\\${mark}`
    if (character === '"') return character
    // A no-break or zero-width space would be invisible in the source.
    if (/[\u00a0\u00ad\u2000-\u200c\u2028\u2029\u202f\ufeff]/.test(character))
      return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
    return JSON.stringify(character).slice(1, -1)
  })
  return `${mark}${escaped.join('')}${mark}`
}
