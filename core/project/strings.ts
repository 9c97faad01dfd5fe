// The string values of a file, for questions that a comment must not answer.
import { visit as visitJson } from 'jsonc-parser'
import type { Script } from '../syntax/parse.js'
import { walk } from '../syntax/walk.js'

/** Each string, and each fixed piece of a template. */
export function stringsInScript({ ast }: Script): string[] {
  const strings: string[] = []
  walk(ast.program, (node) => {
    if (node.type === 'StringLiteral') strings.push(node.value)
    else if (node.type === 'TemplateElement') strings.push(node.value.cooked ?? node.value.raw)
  })
  return strings
}

/** The JSON may hold comments. */
export function stringsInJson(text: string): string[] {
  const strings: string[] = []
  visitJson(text, { onLiteralValue: (value: unknown) => void (typeof value === 'string' && strings.push(value)) })
  return strings
}
