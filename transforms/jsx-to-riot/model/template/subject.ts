// Names for what moves from an element to the script: `handleSaveClick` and `titleClasses`, and not `handleClick3`.
import type { NodePath } from '@babel/traverse'
import { isValidIdentifier } from '@babel/types'
import { camelCase, wordsOf } from '../../../../core/analysis/names.js'
import { methodCalledBy } from '../../../../core/analysis/shapes.js'
import type { Call, Element, Markup } from '../../read/markup.js'
import { childrenOf } from '../../decide/spots.js'

/** What an element may be called, the most telling first. */
export type Subject = string[]

const LABELS = ['name', 'id', 'aria-label', 'title', 'label', 'placeholder']
const MOST_WORDS = 3
const SPELT_OUT: Record<string, string> = {
  a: 'link',
  p: 'paragraph',
  li: 'item',
  ul: 'list',
  img: 'image',
  tr: 'row',
  td: 'cell',
}

const textsIn = (markup: Markup): string[] =>
  markup.kind === 'text' ? [markup.text] : childrenOf(markup).flatMap(textsIn)

export function subjectOf(node: Element | Call, tag: string): Subject {
  const textOf = (prop: string): string[] =>
    node.attributes.flatMap(({ name, value }) =>
      name === prop && value.kind === 'literal' && typeof value.value === 'string' ? value.value : [],
    )
  const content = textsIn(node).join(' ')
  const [firstClass = ''] = textOf('className').join(' ').trim().split(/\s+/)
  const isTelling = (text: string): boolean =>
    /^[a-z]/.test(wordsOf(text)[0] ?? '') && wordsOf(text).length <= MOST_WORDS
  return [...LABELS.flatMap(textOf), content, SPELT_OUT[tag] ?? tag, firstClass].filter(isTelling)
}

/** `hint`, and then that with each name for its element in it. */
export function namesFor(hint: string, subject: Subject = []): string[] {
  const event = /^handle(?=[A-Z])/.test(hint) ? hint.slice('handle'.length) : undefined
  return [hint, ...subject.map((words) => camelCase(event ? `handle ${words} ${event}` : `${words} ${hint}`))]
}

/** `fullYear` for `date.getFullYear()`. */
export function nameOfResult(path: NodePath): string | undefined {
  const [first, ...rest] = wordsOf(methodCalledBy(path) ?? '')
  const name = first === 'get' && rest.length ? camelCase(rest.join(' ')) : undefined
  return name && isValidIdentifier(name) ? name : undefined
}
