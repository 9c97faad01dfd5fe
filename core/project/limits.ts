import type { Node } from '@babel/types'
import { childrenOf } from '../syntax/walk.js'

export const MAX_FILE_BYTES = 8 * 1024 * 1024
export const MAX_JSON_BYTES = 16 * 1024 * 1024
export const MAX_NESTING = 500

/** How the script for a large JSON file opens the one literal that holds it. */
const DATA_START = /JSON\.parse\(\s*`/

/** The limit is on what a syntax tree would cost, and such a literal is one node. Escapes may have doubled its length. */
export function isTooLarge(bytes: number, read: () => string): boolean {
  if (bytes <= MAX_FILE_BYTES) return false
  if (bytes > MAX_FILE_BYTES + 2 * MAX_JSON_BYTES) return true
  const text = read()
  const opening = DATA_START.exec(text)
  if (!opening) return true
  const start = opening.index + opening[0].length
  let end = start
  while (end < text.length && text[end] !== '`') end += text[end] === '\\' ? 2 : 1
  return text.length - (end - start) > MAX_FILE_BYTES
}

/** The first node that lies deeper than the limit. */
export function tooDeep(node: Node, room = MAX_NESTING): Node | undefined {
  if (room === 0) return node
  // A level of nesting takes a character at least, so short nodes need no look.
  if (node.end! - node.start! < room) return undefined
  for (const child of childrenOf(node)) {
    const found = tooDeep(child, room - 1)
    if (found) return found
  }
  return undefined
}

export const isStackOverflow = (error: unknown): boolean =>
  error instanceof RangeError && error.message.includes('call stack')
