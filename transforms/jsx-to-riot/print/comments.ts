// Carries comments along with the statements and members that they belong to.
import type { NodePath } from '@babel/traverse'
import type { Comment } from '@babel/types'
import type { Source } from '../../../core/analysis/source.js'

/** The comments above a node. One at the end of the line before belongs to what stands on that line. */
export function commentsAbove(path: NodePath): Comment[] {
  const previous = path.inList ? path.getPrevSibling().node : undefined
  return (path.node.leadingComments ?? []).filter(({ loc }) => loc!.start.line !== previous?.loc!.end.line)
}

function commentsAfter(path: NodePath): Comment[] {
  const { trailingComments, loc } = path.node
  const isLast = !path.inList || !path.getNextSibling().node
  return (trailingComments ?? []).filter((comment) => isLast || comment.loc!.start.line === loc!.end.line)
}

export const hasComments = (path: NodePath): boolean => commentsAbove(path).length + commentsAfter(path).length > 0

/** `text`, as what `path` has become, with that node's comments and the blank line above it. */
export function withComments(source: Source, path: NodePath, text: string): string {
  const { node } = path
  const whole = source.script.text
  const after = commentsAfter(path)
  const start = commentsAbove(path)[0]?.start ?? node.start!
  const previous = path.inList ? path.getPrevSibling().node : undefined
  const hasGap = previous && /\n[ \t]*\n/.test(whole.slice(previous.end!, start))
  const above = whole.slice(start, node.start!).replace(/\(+\s*$/, '')
  return (
    (hasGap ? '\n' : '') +
    above +
    text +
    (after.length ? whole.slice(node.end!, after.at(-1)!.end!).replace(/^\s*,/, '') : '')
  )
}
