// The rules that hold for code in a template and in a script alike.
import type { NodePath } from '@babel/traverse'
import { isGlobal } from '../../../core/analysis/callees.js'
import { mayBeEvent } from '../../../core/analysis/components/event-values.js'
import { NEIGHBOURS } from '../../../core/analysis/components/reach.js'
import { isSettledPromise } from '../../../core/analysis/settled-promises.js'
import { child, childList, isMember, methodCalledBy } from '../../../core/analysis/shapes.js'
import { bindingAt, nameAt } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { isLengthOf } from '../read/definitions.js'
import { atLeast, PRIMARY, type Rule } from './code.js'
import type { Output } from './output.js'

const EVENT_MEMBERS = /^(persist|nativeEvent|isDefaultPrevented|isPropagationStopped)$/

export const isWritten = (path: NodePath): boolean =>
  Boolean(
    bindingAt(path)?.constantViolations.some((change) =>
      Object.values(change.getBindingIdentifiers(true))
        .flat()
        .includes(path.node as never),
    ),
  )

/** The length of a list of markup is that of the list that it was made from. */
export const lengthOfList: Rule = (path, printer) => {
  if (!isMember(path) || !isLengthOf(child(path, 'object'))) return undefined
  const definition = printer.output.conversion.reader.definitions.at(child(path, 'object'))
  if (definition?.kind !== 'value' || methodCalledBy(definition.value) !== 'map') return undefined
  const callee = child(definition.value, 'callee')
  const isOptional = callee.isOptionalMemberExpression({ optional: true })
  return `${atLeast(printer.code(child(callee, 'object')), PRIMARY)}${isOptional ? '?.' : '.'}length`
}

export const eventMembers: Rule = (path, { output }) => {
  const isRead = isMember(path) || (path.isObjectProperty() && path.parentPath.isObjectPattern())
  if (isRead && EVENT_MEMBERS.test(keyOf(path.node) ?? '')) output.load('plugins/event-members.js')
  const [type] = path.isNewExpression() && isGlobal(child(path, 'callee'), 'Event') ? childList(path, 'arguments') : []
  if (type?.isStringLiteral({ value: 'change' })) output.load('plugins/dispatched-changes.js')
  return undefined
}

/** `{ ...event }`. The members of a browser's event are inherited, and those of React's were its own. */
export function isCopiedEvent(path: NodePath, { conversion, source }: Output): boolean {
  const { parentPath: parent } = path
  const isCopied =
    path.listKey === 'arguments'
      ? path.key !== 0 && isGlobal(child(parent!, 'callee'), 'Object.assign')
      : parent?.isSpreadElement() && parent.parent.type === 'ObjectExpression'
  return Boolean(isCopied) && path.isIdentifier() && mayBeEvent(conversion.facts, source, path)
}

export const eventCopies: Rule = (path, { output }) =>
  isCopiedEvent(path, output) ? `${output.need('plugins/event-copies.js', 'copyOf')}(${nameAt(path)})` : undefined

/** Whether `path` reads a neighbour of what may be a node. `this` is never one. */
export const readsNeighbour = (path: NodePath): boolean =>
  isMember(path) &&
  NEIGHBOURS.test(keyOf(path.node) ?? '') &&
  !(path.key === 'left' && path.parentPath!.isAssignmentExpression()) &&
  !child(path, 'object').isThisExpression()

export const neighbours: Rule = (path, printer) => {
  if (!readsNeighbour(path)) return undefined
  const object = `${printer.output.need('plugins/neighbours.js', 'neighboursOf')}(${printer.print(child(path, 'object'))})`
  return `${object}${path.isOptionalMemberExpression() ? '?.' : '.'}${keyOf(path.node)}`
}

/** Whether what follows the promise at `path` would count as a part of the handler that made it. */
export const endsBatch = (path: NodePath, { conversion, source }: Output): boolean =>
  !conversion.facts.batchesAlways && isSettledPromise(source, path)

export const settledPromises: Rule = (path, printer) =>
  endsBatch(path, printer.output)
    ? `${printer.output.need('plugins/unbatched.js', 'unbatched')}(${printer.copy(path)})`
    : undefined
