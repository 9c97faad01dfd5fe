// Finds the fields and the refs that need no helper.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import type { Component } from '../../../core/analysis/components/component.js'
import {
  attributeHolding,
  attributeName,
  child,
  childList,
  isMember,
  statementsOf,
  thisMemberAt,
} from '../../../core/analysis/shapes.js'
import { bindingAt, isWithin, usesOf, valueOf } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { contains } from '../../../core/syntax/walk.js'
import { membersOf, renderOf } from '../read/class.js'
import type { Expr } from '../read/expr.js'
import type { Element } from '../read/markup.js'
import type { Plan } from '../read/plan.js'
import type { Reader } from '../read/reader.js'
import { hasUpdateSteps } from './traits.js'

/** The one expression that a function evaluates. */
function onlyExpressionOf(fn: NodePath | undefined): NodePath | undefined {
  if (!fn?.isFunction()) return undefined
  if (!child(fn, 'body').isBlockStatement()) return child(fn, 'body')
  const [only, second] = statementsOf(fn)
  return only?.isExpressionStatement() && !second ? child(only, 'expression') : undefined
}

/** `ref={(node) => { this.input = node }}`: calling it once does what calling it on each update does. */
export function onlyKeepsElement(fn: NodePath): boolean {
  const [attribute, only] = [attributeHolding(fn), onlyExpressionOf(fn)]
  if (!attribute || attributeName(attribute.node) !== 'ref' || !only?.isAssignmentExpression()) return false
  return (
    only.node.right.type === 'Identifier' &&
    !contains(only.node.left, (node) => 'computed' in node && node.computed === true)
  )
}

/** The same, where no other element is kept in that place, so that it does not matter when Riot calls it. */
export function keepsOnlyElement(fn: NodePath, { source }: Reader): boolean {
  if (!onlyKeepsElement(fn)) return false
  const assignment = onlyExpressionOf(fn)!
  const placeOf = (change: NodePath): Binding | string | undefined =>
    bindingAt(child(change, 'left')) ?? keyOf(child(change, 'left').node)
  // React had such a ref let go on each update, which the clean-up of a layout effect could see.
  const couldTell = (node: Node): boolean =>
    node.type === 'CallExpression' && source.apiCalledBy(source.pathOf(node)) === 'react#useLayoutEffect'
  const isRival = (other: NodePath): boolean =>
    other.isAssignmentExpression() && other !== assignment && placeOf(other) === placeOf(assignment)
  const owner = fn.findParent((around) => Boolean(around.parentPath?.isProgram()))!
  return (
    !fn.findParent(
      (around) => around.isFunction() && around.listKey === 'arguments' && around.getFunctionParent() !== null,
    ) &&
    !contains(
      owner.node,
      (node) => couldTell(node) || (node.type === 'AssignmentExpression' && isRival(source.pathOf(node))),
    )
  )
}

/** Whether code stands in what a component itself returns. Markup in a variable or a helper may be shown in two places. */
export function isShownOnce(path: NodePath, { owner }: Reader): boolean {
  const holder = path.findParent((around) => around.isStatement() || around.isFunction())!
  const fn = holder.isFunction() ? holder : holder.getFunctionParent()
  const render = owner?.kind === 'class' ? renderOf(owner) : owner?.definition
  return fn === render && (holder === fn || holder.isReturnStatement())
}

/** Whether `path` names a ref of `useRef` that goes to this one element, and is otherwise only read. */
export function isOnlyElementOf(path: NodePath, { source }: Reader): boolean {
  const binding = bindingAt(path)
  const isRead = (use: NodePath): boolean => use === path || use.key === 'object' || use.listKey === 'elements'
  return (
    source.apiCalledBy(valueOf(binding)) === 'react#useRef' &&
    path.getFunctionParent() === binding!.scope.path &&
    usesOf(binding!).every(isRead)
  )
}

/** The key of the state that `path` reads in a class: `this.state.key`, or `key` in `const { key } = this.state`. */
function stateKeyAt({ source }: Component, path: NodePath): string | undefined {
  if (isMember(path)) return thisMemberAt(child(path, 'object')) === 'state' ? keyOf(path.node) : undefined
  const binding = bindingAt(path)
  const isFromState =
    binding?.constant && binding.path.isVariableDeclarator() && thisMemberAt(child(binding.path, 'init')) === 'state'
  return isFromState ? keyOf(source.pathOf(binding.identifier).parent) : undefined
}

/** Whether a text field shows some state, and its `onChange` does nothing but put the text there. It refuses no key. */
export function echoesInput(
  element: Element,
  value: Expr,
  { source, facts }: Reader,
  plans: ReadonlyMap<Component, Plan>,
): boolean {
  const find = (name: string): Expr | undefined => element.attributes.findLast((item) => item.name === name)?.value
  const [type, handler] = [find('type'), find('onChange')]
  // Writing to the other kinds changes what has been typed so far.
  if (type && !(type.kind === 'literal' && /^(text|search|password|tel)$/.test(`${type.value}`))) return false
  // In a text area, a first text that is written as the value would put the caret at its end.
  if (element.name !== 'input' || value.kind !== 'source' || handler?.kind !== 'source') return false
  const component = facts.componentsOf(source).find(({ definition }) => isWithin(value.path.node, definition.node))
  const plan = component && plans.get(component)
  // Such a step may change the text on its way to the field.
  if (!component || !plan || hasUpdateSteps(component)) return false
  const method =
    component.kind === 'class'
      ? membersOf(component).find(({ name }) => name && name === thisMemberAt(handler.path))?.value
      : undefined
  const fn = method ?? valueOf(bindingAt(handler.path)) ?? handler.path
  const call = onlyExpressionOf(fn)
  const [[event], [given, second]] = [
    fn.isFunction() ? childList(fn, 'params') : [],
    call?.isCallExpression() ? childList(call, 'arguments') : [],
  ]
  if (!call || !given || second || !event?.isIdentifier()) return false
  const isText = (path: NodePath): boolean =>
    ['target', 'currentTarget'].some((target) => path.matchesPattern(`${event.node.name}.${target}.value`))

  if (component.kind === 'class') {
    const [only, another] = given.isObjectExpression() ? childList(given, 'properties') : []
    const key = stateKeyAt(component, value.path)
    return (
      thisMemberAt(child(call, 'callee')) === 'setState' &&
      !another &&
      Boolean(key && only?.isObjectProperty() && keyOf(only.node) === key && isText(child(only, 'value')))
    )
  }
  const [shown, setter] = [value.path, child(call, 'callee')].map((path) => {
    const binding = bindingAt(path)
    return binding && plan.native?.roles.get(binding)
  })
  return shown?.kind === 'state' && setter?.kind === 'setter' && shown.key === setter.key && isText(given)
}
