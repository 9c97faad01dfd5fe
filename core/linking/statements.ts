import type { Node, Statement } from '@babel/types'
import { Edits } from '../syntax/edits.js'
import type { Module } from './module.js'
import type { Printer } from './printer.js'

/** Stands for a line break inside a literal while the text is indented. Unicode keeps it for such private use. */
const KEPT_BREAK = '\uffff'
const CONTINUES_A_LINE = '([`+-/<'

/** Edits a module's top-level statements, minding semicolons, blank lines and the text inside literals. */
export class StatementEdits extends Edits {
  /** What stands before each top-level statement: nothing, except in a tag. */
  readonly margin: string
  private readonly removed = new Set<Node>()
  private readonly following = new Map<Node, Statement | undefined>()

  constructor(
    { script, survey }: Module,
    private readonly printer: Printer,
  ) {
    const pieces: string[] = []
    let position = 0
    for (const { start, end } of survey.multiline.toSorted((a, b) => a.start! - b.start!)) {
      pieces.push(script.text.slice(position, start!), script.text.slice(start!, end!).replaceAll('\n', KEPT_BREAK))
      position = end!
    }
    super(Object.create(script, { text: { value: pieces.join('') + script.text.slice(position) } }))
    const { body } = script.ast.program
    body.forEach((statement, index) => this.following.set(statement, body[index + 1]))
    const before = body[0] ? this.original.slice(this.lineStart(body[0].start!), body[0].start!) : ''
    this.margin = before.trim() ? '' : before
  }

  /** Puts the line breaks of literals back into text that came from these edits. */
  static restore(text: string): string {
    return text.replaceAll(KEPT_BREAK, '\n')
  }

  lineStart(position: number): number {
    return position && this.original.lastIndexOf('\n', position - 1) + 1
  }

  /** Where a statement ends. In code without semicolons, one that opens the next line is not part of it. */
  endOf({ start, end }: Node): number {
    const text = this.original.slice(start!, end!)
    const guardsNext = text.endsWith(';') && !text.slice(text.lastIndexOf('\n') + 1, -1).trim() && text.includes('\n')
    if (!guardsNext) return end!
    const comments = (this.script.ast.comments ?? []).filter(
      (comment) => comment.start! > start! && comment.end! < end!,
    )
    let last = start! + text.slice(0, -1).trimEnd().length
    for (const comment of comments.reverse())
      if (comment.end! >= last) last = this.original.slice(0, comment.start!).trimEnd().length
    return last
  }

  /** Replaces a statement by others, or removes it if there are none. Comments round it stay. */
  replaceStatement(node: Node, lines: string[]): void {
    const end = this.endOf(node)
    if (end === node.end) this.guard(this.following.get(node))
    if (lines.length) return void this.update(node.start!, end, this.block(lines))
    this.removed.add(node)
    // A comment that follows on the line moves to the statement's place.
    const gap = /^[ \t]+(?=\/[/*])/.exec(this.original.slice(end, end + 80))?.[0] ?? ''
    this.removeStatement({ ...node, end: end + gap.length })
  }

  /** Adds statements before the first one of the script, and the comments that lead into it. */
  insertAtTop(lines: string[]): void {
    const [first] = this.script.ast.program.body
    if (!first || !lines.length) return
    const position = this.startWithComments(first)
    this.guard(first)
    this.appendLeft(position, `${this.block(lines).trimEnd()}\n\n${this.margin}`)
  }

  /** Where the comments begin that stand directly above a statement. */
  startWithComments(node: Node): number {
    let top: { start?: number | null; loc?: Node['loc'] } = node
    for (const comment of node.leadingComments?.toReversed() ?? []) {
      if (top.loc!.start.line - comment.loc!.end.line > 1) break
      top = comment
    }
    return top.start!
  }

  /** Keeps a statement from being read as the continuation of the one that now comes before it. */
  guard(node: Statement | undefined): void {
    if (!node || this.printer.style.semi || this.removed.has(node)) return
    if (!CONTINUES_A_LINE.includes(this.original[node.start!]!)) return
    this.removed.add(node)
    this.prependRight(node.start!, ';')
  }

  private block(lines: string[]): string {
    return this.printer.indented(lines.join('\n'), this.margin).slice(this.margin.length)
  }
}
