// Finds the tags whose state can be Riot's own: each write is the last thing that an element's handler does.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import {
  attributeHolding,
  attributeName,
  child,
  childList,
  closureAround,
  elementName,
  isFunctionNode,
  methodCalledBy,
} from '../../../core/analysis/shapes.js'
import { bindingAt, usesOf, valueOf } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { thisUsesOf } from '../read/class.js'
import { methodBoundBy } from '../read/definitions.js'
import { joinsEarlier } from '../read/setter-rows.js'
import type { Tag } from './survey.js'
import { writesOf } from './traits.js'

/** Whether Riot's `update` can take a write's argument as it is. */
function isPlainWrite({ component }: Tag, call: NodePath): boolean {
  const [value, second] = childList(call, 'arguments')
  if (component.kind === 'class')
    return methodCalledBy(call) === 'setState' && !second && Boolean(value?.isObjectExpression())
  const origin = value && component.source.originOf(value)
  const given = origin?.kind === 'binding' ? (valueOf(origin.binding) ?? value) : value
  return !given || !(isFunctionNode(given.node) || given.isSpreadElement())
}

/** Whether nothing of its function runs after the call. Setters in a row count as one, since they are joined. */
function isLast(call: NodePath, writes: NodePath[], joins?: (statement: NodePath) => boolean): boolean {
  const isWrite = (statement: NodePath): boolean =>
    statement.isExpressionStatement() && writes.includes(child(statement, 'expression'))
  for (let path = call; !path.isFunction(); path = path.parentPath!) {
    const parent = path.parentPath!
    const next = path.isStatement() && path.inList ? path.getNextSibling() : undefined
    if (next?.node) {
      if (next.isReturnStatement() && !next.node.argument) return true
      const names = [path, next].map((statement) =>
        isWrite(statement) ? bindingAt(child(child(statement, 'expression'), 'callee')) : undefined,
      )
      const isJoined = names.every(Boolean) && joins?.(next)
      const repeats = path
        .getAllNextSiblings()
        .some((other) => isWrite(other) && bindingAt(child(child(other, 'expression'), 'callee')) === names[0])
      if (!isJoined || repeats) return false
    }
    const isTail =
      parent.isFunction() ||
      parent.isBlockStatement() ||
      parent.isExpressionStatement() ||
      parent.isReturnStatement() ||
      ((parent.isIfStatement() || parent.isConditionalExpression()) && path.key !== 'test') ||
      (parent.isLogicalExpression() && path.key === 'right')
    if (!isTail) return false
  }
  return true
}

/** The `on…` attributes that lead to a function, if nothing else does. */
function handlersOf(component: Component, fn: NodePath | null, seen: Set<NodePath>): NodePath[] | undefined {
  if (!fn || seen.has(fn) || (fn.node as { async?: boolean }).async) return undefined
  seen.add(fn)
  const isMember =
    fn.isMethod() || fn.parentPath!.isClassProperty() || fn.parentPath!.parentPath === component.definition
  const id = fn.isFunctionDeclaration() ? child(fn, 'id') : fn.key === 'init' ? child(fn.parentPath!, 'id') : undefined
  const binding = id?.isIdentifier() ? fn.parentPath!.scope.getBinding(id.node.name) : undefined
  const uses = binding
    ? usesOf(binding)
    : isMember && component.kind === 'class'
      ? thisUsesOf(component)
          .get(keyOf(fn.node) ?? keyOf(fn.parent) ?? '')
          ?.filter((use) => !methodBoundBy(use.getStatementParent() ?? use))
      : [fn]
  const found = (uses ?? [undefined]).map((use) => {
    const attribute = use && attributeHolding(use)
    if (attribute)
      return elementName(attribute.parent) && /^on[A-Z]/.test(attributeName(attribute.node)!) ? [attribute] : undefined
    return use?.key === 'callee' && isLast(use.parentPath!, [])
      ? handlersOf(component, closureAround(use), new Set(seen))
      : undefined
  })
  return found.every(Boolean) ? (found as NodePath[][]).flat() : undefined
}

/** The handlers that write a tag's state, if each write could be Riot's own `update`. */
export function directHandlersOf(tag: Tag): NodePath[] | undefined {
  const writes = writesOf(tag)
  const joins = (statement: NodePath): boolean => joinsEarlier(tag.plan.reader.facts, tag.component.source, statement)
  const found = writes?.map((call) =>
    isPlainWrite(tag, call) && isLast(call, writes, joins) && closureAround(call) === call.getFunctionParent()
      ? handlersOf(tag.component, closureAround(call), new Set())
      : undefined,
  )
  return found?.every(Boolean) ? (found as NodePath[][]).flat() : undefined
}
