// Undoes what recast does to code that a codemod has not asked it to change.
import { createRequire } from 'node:module'
import { Edits } from '../../core/syntax/edits.js'
import { parseScript, type Script } from '../../core/syntax/parse.js'
import { walk } from '../../core/syntax/walk.js'
import { ownRequire } from './load.js'

interface Printed {
  code: string
}

interface Text {
  value: string
  raw?: string
  extra?: { raw?: string }
  /** recast's copy of the node as it was parsed. While the two are equal, it prints the source. */
  original?: Text
}

interface Recast {
  print(node: object, options?: object): Printed
  visit(node: object, visitor: { visitJSXText(path: { node: Text }): false }): void
}

/** Characters for private use, which recast does not take for white space. */
const [SPACE, NOTHING] = ['\uE0F1', '\uE0F2']

/** recast prints the text of an element without its first spaces, and with its entities decoded. */
function shielded({ value, raw, extra, original }: Text): string {
  const written = original?.value === value ? (extra?.raw ?? raw ?? value) : value
  return written
    .replace(/^[ \t]+(?=\S|$)/, (spaces) => SPACE.repeat(spaces.length))
    .replace(/^\s*\n\s*(?=\S)/, `${NOTHING}$&`)
}

/** Runs `work` while recast prints the text in JSX as it was written. */
export async function withJsxTextKept<T>(work: () => Promise<T>): Promise<T> {
  const recast = createRequire(ownRequire.resolve('jscodeshift'))('recast') as Recast
  const { print } = recast
  recast.print = (root, options) => {
    const values = new Map<Text, string>()
    const node = 'value' in root && 'parentPath' in root ? (root.value as object) : root
    recast.visit(node, {
      visitJSXText({ node: text }) {
        if (values.has(text)) return false
        const [value, { original }] = [shielded(text), text]
        const all = original?.value === text.value ? [text, original] : [text]
        for (const item of all) values.set(item, values.get(item) ?? item.value)
        for (const item of all) item.value = value
        return false
      },
    })
    try {
      const result = print(root, options)
      return Object.assign(result, { code: result.code.replaceAll(NOTHING, '').replaceAll(SPACE, ' ') })
    } finally {
      for (const [text, value] of values) text.value = value
    }
  }
  try {
    return await work()
  } finally {
    recast.print = print
  }
}

/** recast glues the next line to it, so a codemod never sees it. */
export const shebangOf = (text: string): string => /^#!.*\n/.exec(text)?.[0] ?? ''

/** recast takes the comment at the top for the first statement's own, and moves or drops it with that. */
function withHeader({ ast, text }: Script, result: string): string {
  const first = ast.program.directives[0] ?? ast.program.body[0]
  const comments = ast.comments?.filter(({ end }) => first && end! <= first.start!) ?? []
  const last = comments.findLast(
    ({ end, value }) => /^[ \t]*\n\s*\n/.test(text.slice(end!)) || /copyright|licen[cs]e|@(flow|jsx|file)/i.test(value),
  )
  if (!first || !last) return result
  const [header, gap] = [text.slice(0, last.end!), /^\s*/.exec(text.slice(last.end!))![0]]
  if (result.startsWith(header)) return result
  const at = result.indexOf(header)
  if (at >= 0) return header + gap + result.slice(0, at) + result.slice(at + header.length).trimStart()
  // With the statement still there, or a part of the comment, the codemod has edited it on purpose.
  const isMeant = [first, ...comments].some(({ start, end }) => result.includes(text.slice(start!, end!)))
  return isMeant ? result : header + gap + result.trimStart()
}

/** Throws if the result does not parse. */
export function mended(before: Script, result: string): string {
  const edits = new Edits(parseScript(before.path, withHeader(before, result)))
  // A directive gets a second semicolon.
  walk(edits.script.ast.program, ({ type, end }) => {
    if (type === 'Directive' && edits.original[end!] === ';') edits.remove(end!, end! + 1)
  })
  return edits.toString()
}
