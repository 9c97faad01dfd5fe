// Props that only the template reads, or that have become slots, need no variable in the script.
import type { Binding, NodePath } from '@babel/traverse'
import { child, childList, isPrimitive, thisMemberAt } from '../../../../core/analysis/shapes.js'
import { bindingAt, type Source } from '../../../../core/analysis/source.js'
import type { Rule } from '../printer.js'

/** Whether leaving a variable out of a pattern changes nothing: it has no rest, and no default with an effect. */
function isLoose(pattern: NodePath): boolean {
  if (pattern.isAssignmentPattern()) return isPrimitive(pattern.node.right) && isLoose(child(pattern, 'left'))
  return (
    pattern.isIdentifier() ||
    (pattern.isObjectPattern() &&
      childList(pattern, 'properties').every(
        (item) =>
          item.isObjectProperty({ computed: false }) && !item.node.leadingComments && isLoose(child(item, 'value')),
      ))
  )
}

function printRead(pattern: NodePath, source: Source, reads: Set<Binding>): string {
  const items = childList(pattern, 'properties').flatMap((item) => {
    const value = child(item, 'value')
    const inner = value.isObjectPattern() ? printRead(value, source, reads) : undefined
    if (inner !== undefined) return inner === '{}' ? [] : `${source.textOf(child(item, 'key').node)}: ${inner}`
    const ids = Object.values(value.getBindingIdentifierPaths()) as unknown as NodePath[]
    const isRead = ids.some((id) => reads.has(bindingAt(id)!) || !bindingAt(id)!.constant)
    return isRead ? source.textOf(item.node) : []
  })
  return items.length ? `{ ${items.join(', ')} }` : '{}'
}

/** Prints the patterns in which `fn` takes its props apart, with only what `reads` has. */
export const unreadProps =
  (fn: NodePath, reads: Set<Binding>): Rule =>
  (path, { source }) => {
    if (!path.isObjectPattern()) return undefined
    const [props] = childList(fn, 'params')
    const init = path.key === 'id' && path.getFunctionParent() === fn ? child(path.parentPath, 'init') : undefined
    const isProps =
      path === props ||
      (init?.node &&
        (thisMemberAt(init) === 'props' || (props?.isIdentifier() && bindingAt(init) === bindingAt(props))))
    return isProps && isLoose(path) ? printRead(path, source, reads) : undefined
  }
