// The code that cannot be copied as it stands, in a template or in a script.
import type { NodePath } from '@babel/traverse'
import { isGlobal } from '../../../core/analysis/callees.js'
import { mayBeEvent } from '../../../core/analysis/components/event-values.js'
import { NEIGHBOURS } from '../../../core/analysis/components/reach.js'
import { isSettledPromise } from '../../../core/analysis/settled-promises.js'
import { child, childList, isMember, methodCalledBy } from '../../../core/analysis/shapes.js'
import { bindingAt } from '../../../core/analysis/source.js'
import { isStandIn } from '../../../core/analysis/stand-ins.js'
import { keyOf } from '../../../core/project/origins.js'
import { isLengthOf } from '../read/definitions.js'
import type { Conversion, Helper } from './conversion.js'

const EVENT_MEMBERS = /^(persist|nativeEvent|isDefaultPrevented|isPropagationStopped)$/
const RUNS_AT_ONCE = /^react#(useTransition|startTransition|useDeferredValue)$/

export const isWritten = (path: NodePath): boolean =>
  Boolean(
    bindingAt(path)?.constantViolations.some((change) =>
      Object.values(change.getBindingIdentifiers(true))
        .flat()
        .includes(path.node as never),
    ),
  )

/** The length of a list of markup is that of the list that it was made from. */
export function countedListAt(
  path: NodePath,
  { reader }: Conversion,
): { list: NodePath; optional: boolean } | undefined {
  if (!isMember(path) || !isLengthOf(child(path, 'object'))) return undefined
  const definition = reader.definitions.at(child(path, 'object'))
  if (definition?.kind !== 'value' || methodCalledBy(definition.value) !== 'map') return undefined
  const callee = child(definition.value, 'callee')
  return { list: child(callee, 'object'), optional: callee.isOptionalMemberExpression({ optional: true }) }
}

/** The file of the runtime that has to be on the page for the code at `path` to meet the events that it expects. */
export function eventFileFor(path: NodePath): string | undefined {
  const isRead = isMember(path) || (path.isObjectProperty() && path.parentPath.isObjectPattern())
  if (isRead && EVENT_MEMBERS.test(keyOf(path.node) ?? '')) return 'plugins/event-members.js'
  if (
    isRead &&
    path.key === 'left' &&
    path.parentPath!.isAssignmentExpression() &&
    keyOf(path.node) === 'target' &&
    bindingAt(child(path, 'object'))?.kind === 'param'
  )
    return 'plugins/event-target.js'
  const [type] = path.isNewExpression() && isGlobal(child(path, 'callee'), 'Event') ? childList(path, 'arguments') : []
  return type?.isStringLiteral({ value: 'change' }) ? 'plugins/dispatched-changes.js' : undefined
}

/** The event of `event.nativeEvent.stopImmediatePropagation()`. From React 17 on, `stopPropagation` did as much. */
export function nativeStopAt(path: NodePath, { facts }: Conversion): NodePath | undefined {
  const method = methodCalledBy(path)
  const isStop = method === 'stopImmediatePropagation' || (method === 'stopPropagation' && facts.reactVersion > 16)
  const native = isStop ? child(child(path, 'callee'), 'object') : undefined
  return native?.isMemberExpression() && keyOf(native.node) === 'nativeEvent' ? child(native, 'object') : undefined
}

/** `{ ...event }`. The members of a browser's event are inherited, and those of React's were its own. */
export function isCopiedEvent(path: NodePath, { facts, source }: Conversion): boolean {
  const { parentPath: parent } = path
  const isCopied =
    path.listKey === 'arguments'
      ? path.key !== 0 && isGlobal(child(parent!, 'callee'), 'Object.assign')
      : parent?.isSpreadElement() && parent.parent.type === 'ObjectExpression'
  return Boolean(isCopied) && path.isIdentifier() && mayBeEvent(facts, source, path)
}

/** Whether `path` reads a neighbour of what may be a node. `this` is never one. */
export const readsNeighbour = (path: NodePath): boolean =>
  isMember(path) &&
  NEIGHBOURS.test(keyOf(path.node) ?? '') &&
  !(path.key === 'left' && path.parentPath!.isAssignmentExpression()) &&
  !child(path, 'object').isThisExpression()

/** Whether what follows the promise at `path` would count as a part of the handler that made it. */
export const endsBatch = (path: NodePath, { source }: Conversion): boolean => isSettledPromise(source, path)

/** Whether `path` adds or removes a listener on what may be an element, where the scheduler would take it for a handler. */
export function listensUnbatched(path: NodePath, { facts }: Conversion): boolean {
  if (facts.batchesAlways || !isMember(path) || path.key !== 'callee') return false
  const target = child(path, 'object')
  const isNoElement = target.isSuper() || ['window', 'document'].some((name) => isGlobal(target, name))
  return /^(add|remove)EventListener$/.test(keyOf(path.node) ?? '') && !isNoElement
}

/** What a use of React, or of another known package, becomes: an export of the runtime, or else what it lacks. */
export type StandIn = ({ kind: 'helper'; note?: string } & Helper) | { kind: 'missing'; what: string }

export function standInAt(path: NodePath, { source }: Conversion, isPlain: boolean): StandIn | undefined {
  const isPart = (inner: NodePath): boolean => isMember(inner) || inner.isJSXMemberExpression()
  let root = path
  while (isPart(root) && keyOf(root.node) !== undefined) root = child(root, 'object')
  const binding = bindingAt(root)
  if (!binding || !isStandIn(source, binding)) return undefined

  const api = source.apiOf(path)!
  const [specifier, name] = api.split('#')
  const replacement = source.packages.replacementOf(api)
  const origin = source.originOf(path)
  const isWhole = origin?.kind === 'package' && !origin.names.length
  if (replacement && !isWhole)
    return {
      kind: 'helper',
      file: (isPlain && replacement.plain) || replacement.helper,
      name: replacement.name!,
      note: RUNS_AT_ONCE.test(api)
        ? `${name} no longer defers anything: its update is applied with the rest.`
        : undefined,
    }
  // A member of an export, such as `Children.map`, is reached through that export.
  const isOfDefault = isPart(path) && source.packages.replacementOf(`${specifier}#default`)
  if (name!.includes('.') || isOfDefault) return undefined
  return { kind: 'missing', what: name === 'default' ? `${specifier} as a whole` : `${name} from ${specifier}` }
}
