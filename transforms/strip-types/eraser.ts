import type { Node } from '@babel/types'
import { codeStyleOf, indentAt, type CodeStyle } from '../../core/syntax/code-style.js'
import { Edits } from '../../core/syntax/edits.js'
import type { Script } from '../../core/syntax/parse.js'

/** A line that starts with one of these continues the line before it, unless that has a semicolon. */
const CONTINUES = '([`+-/*<'

/** Edits that take pieces of syntax out, and leave no gap where they were. */
export class Eraser extends Edits {
  /** The end of each comment, by its start. */
  private readonly comments: Map<number, number>
  private readonly lineCommentEnds: Set<number>
  private readonly guarded = new Set<number>()
  /** Where the last removed run of lines started and ended. */
  private removedLines = { start: -1, end: -1 }

  constructor(script: Script) {
    super(script)
    const comments = script.ast.comments ?? []
    this.comments = new Map(comments.map(({ start, end }) => [start!, end!]))
    this.lineCommentEnds = new Set(comments.filter(({ type }) => type === 'CommentLine').map(({ end }) => end!))
  }

  /** The start of the next token, skipping any of the characters in `also`. */
  tokenAfter(position: number, also = ''): number {
    for (;;) {
      const character = this.original[position]
      if (this.comments.has(position)) position = this.comments.get(position)!
      else if (character && (!character.trim() || also.includes(character))) position++
      else return position
    }
  }

  /** Removes a stretch with the white space before it. */
  eraseBack(start: number, end: number): void {
    let from = start
    while (from > 0 && !this.original[from - 1]!.trim()) from--
    this.remove(this.lineCommentEnds.has(from) ? start : from, end)
  }

  /** Removes a stretch with the white space after it. */
  eraseOn(start: number, end: number): void {
    while (this.original[end]?.trim() === '') end++
    this.remove(start, end)
  }

  /** Removes those of `words` that stand between the two positions. */
  eraseWords(start: number, end: number, words: string[]): void {
    for (let at = this.tokenAfter(start); at < end;) {
      const word = /^[a-z]+/.exec(this.original.slice(at, at + 10))?.[0] ?? this.original[at]!
      if (words.includes(word)) this.eraseOn(at, at + word.length)
      at = this.tokenAfter(at + word.length)
    }
  }

  /** Removes one item of a list, with its comma. */
  eraseItem(item: Node, list: Node[], isGone: (item: Node) => boolean): void {
    const next = this.tokenAfter(item.end!)
    const hasComma = this.original[next] === ','
    const end = hasComma ? next + 1 : item.end!
    const standsAlone = this.original[end] === '\n' && this.marginOf(item).length === item.loc!.start.column
    if (standsAlone) this.remove(item.start! - item.loc!.start.column, end + 1)
    else if (list.slice(list.indexOf(item) + 1).every(isGone)) this.eraseBack(item.start!, end)
    else this.eraseOn(item.start!, end)
    const lastKept = list.findLast((other) => !isGone(other))
    if (!hasComma && lastKept) this.remove(this.tokenAfter(lastKept.end!), this.tokenAfter(lastKept.end!) + 1)
  }

  /** Removes a statement, a member or a comment, with its line, and with a blank line that it would leave doubled. */
  eraseLines({ start, end }: { start?: number | null; end?: number | null }): void {
    const text = this.original
    const lineStart = start ? text.lastIndexOf('\n', start - 1) + 1 : 0
    const endOfLine = (position: number): number => text.indexOf('\n', position) + 1 || text.length
    let lineEnd = endOfLine(end!)
    if (text.slice(lineStart, start!).trim() || text.slice(end!, lineEnd).trim()) {
      this.remove(start!, end! + (text[end!] === ' ' ? 1 : 0))
      return
    }
    const runStart = this.removedLines.end === lineStart ? this.removedLines.start : lineStart
    const before = text.slice(Math.max(runStart - 2, 0), runStart)
    const opens = before === '' || before === '\n\n' || before === '{\n'
    const next = text.slice(lineEnd, endOfLine(lineEnd))
    if (opens && next === '\n') lineEnd++
    else if (before === '\n\n' && (next === '' || next.trim().startsWith('}'))) this.remove(runStart - 1, runStart)
    this.remove(lineStart, lineEnd)
    this.removedLines = { start: runStart, end: lineEnd }
  }

  /** Keeps the code after `position` from continuing the code before it, now that a type no longer parts them. */
  guard(position: number, continues = CONTINUES): void {
    const next = this.tokenAfter(position)
    if (!continues.includes(this.original[next] ?? ' ') || this.guarded.has(next)) return
    this.guarded.add(next)
    this.appendLeft(next, ';')
  }

  marginOf(node: Node): string {
    return indentAt(this.original, node.start!)
  }

  get style(): CodeStyle {
    return codeStyleOf(this.script)
  }
}
