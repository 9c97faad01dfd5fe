// Lays a template out. Riot drops white space between elements and at the edges of text that has an expression, and
// keeps it in plain text, so lines break only where that changes nothing.
import { quote } from '../../../core/analysis/names.js'
import { isVoid } from '../../../core/analysis/shapes.js'

const WIDTH = 100
const INDENT = '  '

export interface Tag {
  kind: 'tag'
  name: string
  attributes: string[]
  children: Piece[]
  comments: string[]
  /** Whether plain text would not stay in it, as in a table. */
  takesNoText?: boolean
}

/**
 * `shown` is an expression's form for among other text, where it gets a text node of its own, as it had in React.
 * `isText` says that its value is a string, a number or nothing.
 */
export type Piece =
  Tag | { kind: 'text'; text: string } | { kind: 'expression'; code: string; shown: string; isText: boolean }
type Words = Exclude<Piece, Tag>

/** A stretch of text between two tags. `fixed` is its plainer form, which allows no line break beside it. */
interface Run {
  kind: 'run'
  loose: string
  fixed?: string
  /** Whether that form is mere text. */
  isPlain?: boolean
}

const braced = (text: string): string => `{ ${quote(text)} }`
const isAwkward = (text: string): boolean => /[{}\\]|[^\S ]/.test(text.replaceAll('\u00a0', ''))

function printRun(words: Words[], takesNoText?: boolean): Run {
  const [first] = words
  // An expression with nothing beside it, not even a line break, reaches the runtime as it is.
  if (words.length === 1 && first!.kind === 'expression')
    return {
      kind: 'run',
      loose: `{ ${first!.isText ? first!.code : first!.shown} }`,
      fixed: `{ ${first!.code} }`,
    }
  if (words.length === 1 && first!.kind === 'text') {
    const { text } = first!
    const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('\u00a0', '&nbsp;')
    const isPlain = Boolean(text.trim()) && !isAwkward(text) && !takesNoText
    return { kind: 'run', loose: braced(text), fixed: isPlain ? escaped : undefined, isPlain }
  }
  const parts = words.map((word, at) => {
    if (word.kind === 'expression') return `{ ${word.shown} }`
    if (isAwkward(word.text) || /[&<\u00a0]/.test(word.text)) return braced(word.text)
    const lead = at ? '' : /^ */.exec(word.text)![0]
    const trail = at === words.length - 1 ? / *$/.exec(word.text.slice(lead.length))![0] : ''
    return (
      (lead && braced(lead)) + word.text.slice(lead.length, word.text.length - trail.length) + (trail && braced(trail))
    )
  })
  return { kind: 'run', loose: parts.join('') }
}

function grouped({ children, takesNoText }: Tag): (Tag | Run)[] {
  const groups: (Tag | Words[])[] = []
  for (const piece of children) {
    const last = groups.at(-1)
    const word = Array.isArray(last) ? last.at(-1) : undefined
    if (piece.kind === 'tag') groups.push(piece)
    else if (!Array.isArray(last)) groups.push([{ ...piece }])
    else if (word?.kind === 'text' && piece.kind === 'text') word.text += piece.text
    else last.push({ ...piece })
  }
  return groups.map((group) => (Array.isArray(group) ? printRun(group, takesNoText) : group))
}

export function htmlComment(text: string): string {
  const [first, ...rest] = text
    .replaceAll('--', '- -')
    .replace(/^[ \t]*\*+ ?/gm, '')
    .trim()
    .split('\n')
  const margin = Math.min(...rest.filter((line) => line.trim()).map((line) => /^\s*/.exec(line)![0].length))
  const lines = [first!, ...rest.map((line) => line.slice(margin))].map((line) => `${INDENT}${line}`.trimEnd())
  return rest.length ? ['<!--', ...lines, '-->'].join('\n') : `<!-- ${first} -->`
}

function onOneLine(item: Tag | Run): string {
  if (item.kind === 'run') return item.fixed ?? item.loose
  const opening = [item.name, ...item.attributes].join(' ')
  if (!item.children.length) return emptyTag(item, `<${opening}`)
  return `<${opening}>${grouped(item).map(onOneLine).join('')}</${item.name}>`
}

function emptyTag({ name }: Tag, opening: string): string {
  const selfCloses = name.includes('-') || /^(slot|template)$/.test(name)
  return isVoid(name)
    ? `${opening}>`
    : selfCloses
      ? `${opening}${opening.endsWith(' ') ? '' : ' '}/>`
      : `${opening}></${name}>`
}

/** The opening tag without its `>`, on several lines if it is long. */
function opening({ name, attributes }: Tag, indent: string, following = 0): string {
  const line = `<${[name, ...attributes].join(' ')}`
  if (indent.length + line.length + following < WIDTH || attributes.length < 2) return line
  return `<${name}${attributes.map((attribute) => `\n${indent}${INDENT}${attribute}`).join('')}\n${indent}`
}

const hasComments = (piece: Piece): boolean =>
  piece.kind === 'tag' && (piece.comments.length > 0 || piece.children.some(hasComments))
const depthOf = (piece: Piece): number => (piece.kind === 'tag' ? 1 + Math.max(0, ...piece.children.map(depthOf)) : 0)

/** Whether text can stand as it is, so long as no line breaks beside it. */
const isPlainText = (item: Tag | Run | undefined): item is Run => item?.kind === 'run' && Boolean(item.isPlain)

/** `closing` is the break before the closing tag. A root has none: its script follows. */
function printChildren(tag: Tag, indent: string, closing?: string): string {
  const items = grouped(tag)
  if (closing === undefined && isPlainText(items.at(-1))) (items.at(-1) as Run).isPlain = false
  const parts = items.map((item, at) => {
    const previous = items[at - 1]
    if (item.kind === 'run')
      return item.isPlain ? item.fixed : `${previous && item.loose === braced(' ') ? '' : `\n${indent}`}${item.loose}`
    // Beside text, Riot takes a comment for a part of it.
    const comments = previous?.kind === 'run' ? [] : item.comments.map(htmlComment)
    const lines = [...comments.flatMap((comment) => comment.split('\n')), printTag(item, indent)]
    return (isPlainText(previous) ? '' : `\n${indent}`) + lines.join(`\n${indent}`)
  })
  return parts.join('') + (isPlainText(items.at(-1)) ? '' : (closing ?? ''))
}

function printTag(tag: Tag, indent: string): string {
  const items = grouped(tag)
  const start = opening(tag, indent)
  if (!items.length) return emptyTag(tag, start)
  const inline = items.map(onOneLine).join('')
  const hasText = items.some((item) => item.kind === 'run')
  const isSimple =
    !tag.children.some(hasComments) && (hasText ? depthOf(tag) < 4 : items.length === 1 && depthOf(tag) < 3)
  const fits = !start.includes('\n') && indent.length + start.length + inline.length + tag.name.length + 4 <= WIDTH
  // Prose reads better on a long line than as quoted strings.
  const proseLength = items.reduce((sum, item) => sum + (isPlainText(item) ? item.fixed!.length : 0), 0)
  const isLabel =
    proseLength > 0 && !inline.includes('\n') && indent.length + inline.length + tag.name.length + 4 <= WIDTH
  const isProse = isSimple && (isLabel || proseLength * 3 > inline.length || (items.length === 1 && hasText))
  if ((isSimple && fits) || isProse || tag.name === 'pre' || tag.name === 'textarea')
    return `${opening(tag, indent, inline.length + tag.name.length + 3)}>${inline}</${tag.name}>`
  return `${start}>${printChildren(tag, indent + INDENT, `\n${indent}`)}</${tag.name}>`
}

/** A tag's root and its content, without the closing tag, which follows the script. */
export const printRoot = (root: Tag): string => `${opening(root, '')}>${printChildren(root, INDENT)}`
