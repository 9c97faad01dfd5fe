import type { Node } from '@babel/types'
import MagicString from 'magic-string'
import type { Script } from './parse.js'

/**
 * Changes to one script, made by the ranges of its nodes. Reprinting a tree would move comments and white space
 * that a transform never meant to touch.
 */
export class Edits extends MagicString {
  constructor(readonly script: Script) {
    super(script.text)
  }

  /** The node's text, with the edits made inside it so far. */
  textOf(node: Node): string {
    return this.slice(node.start!, node.end!)
  }

  replaceNode(node: Node, text: string): void {
    this.overwrite(node.start!, node.end!, text)
  }

  /** Removes a statement, and its line if nothing else stands there. Comments stay. */
  removeStatement(node: Node): void {
    const { text } = this.script
    const lineStart = text.lastIndexOf('\n', node.start! - 1) + 1
    const lineEnd = text.indexOf('\n', node.end!) + 1 || text.length
    const alone = !text.slice(lineStart, node.start!).trim() && !text.slice(node.end!, lineEnd).trim()
    this.remove(alone ? lineStart : node.start!, alone ? lineEnd : node.end!)
  }
}
