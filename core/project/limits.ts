import type { Node } from '@babel/types'
import { childrenOf } from '../syntax/walk.js'

export const MAX_FILE_BYTES = 8 * 1024 * 1024
export const MAX_NESTING = 500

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
