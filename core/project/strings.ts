// The string values of a file, for questions that a comment must not answer.
import type { ExpressionContainer } from '@riotjs/parser'
import { visit as visitJson } from 'jsonc-parser'
import { parseIfValid, type Script } from '../syntax/parse.js'
import { walk } from '../syntax/walk.js'
import { parseTagIfValid } from './tags.js'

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

/** What Riot's parser gives for an element, a text or an attribute. */
interface TemplatePart extends ExpressionContainer {
  name?: string
  value?: string
  attributes?: TemplatePart[]
  nodes?: TemplatePart[]
}

export interface TagContents {
  /** The names of its elements. */
  elements: string[]
  /** The values of its attributes, and the strings of its expressions and its script. */
  strings: string[]
}

export function contentsOfTag(path: string, text: string): TagContents {
  const contents: TagContents = { elements: [], strings: [] }
  function readCode(code: string): void {
    const script = parseIfValid(path, code)
    for (const value of script ? stringsInScript(script) : []) contents.strings.push(value)
  }
  function readPart({ value, expressions = [] }: TemplatePart): void {
    for (const expression of expressions) readCode(`(${expression.text})`)
    // Braces mark the expressions among the fixed pieces.
    if (value) contents.strings.push(...(expressions.length ? value.split(/\{[^]*\}/) : [value]))
  }
  function readNode(node: TemplatePart): void {
    if (node.name) contents.elements.push(node.name)
    for (const part of [node, ...(node.attributes ?? [])]) readPart(part)
    for (const child of node.nodes ?? []) readNode(child)
  }
  const { template, javascript } = parseTagIfValid(text) ?? {}
  if (template) readNode(template)
  if (javascript?.text) readCode(javascript.text.text)
  return contents
}
