// Named matchers for the shapes of code that reading a component looks for.
import type { NodePath } from '@babel/traverse'
import type { Function as FunctionNode, Node } from '@babel/types'
import { keyOf } from '../project/origins.js'
import { isJsx } from '../syntax/jsx.js'
import { contains, pathAt, walk } from '../syntax/walk.js'

export type FunctionPath = NodePath<FunctionNode>

const RUNS_ITS_CALLBACK =
  /^(map|flatMap|filter|forEach|some|every|find|findIndex|findLast|findLastIndex|reduce|reduceRight|sort|toSorted|from)$/

export const holdsJsx = (node: Node): boolean => contains(node, isJsx)

export const isFunctionNode = (node: Node): node is FunctionNode =>
  /^(FunctionDeclaration|FunctionExpression|ArrowFunctionExpression|ObjectMethod|Class(Private)?Method)$/.test(
    node.type,
  )

export const isCall = (path: NodePath | null | undefined): boolean =>
  path?.node?.type === 'CallExpression' || path?.node?.type === 'OptionalCallExpression'
export const isMember = (path: NodePath | null | undefined): boolean =>
  path?.node?.type === 'MemberExpression' || path?.node?.type === 'OptionalMemberExpression'

export const child = (path: NodePath, key: string): NodePath => pathAt(path, key) as NodePath
export const childList = (path: NodePath, key: string): NodePath[] => pathAt(path, key) as NodePath[]

/** The name of the method that a call calls: `map` for `items.map(f)`. */
export const methodCalledBy = (path: NodePath | null | undefined): string | undefined =>
  path && isCall(path) && isMember(child(path, 'callee')) ? keyOf(child(path, 'callee').node) : undefined

/** `name`, for `this.name`. */
export function thisMemberAt(path: NodePath): string | undefined {
  if (!isMember(path) || !child(path, 'object').isThisExpression()) return undefined
  const { node } = child(path, 'property')
  return node.type === 'PrivateName' ? `#${node.id.name}` : keyOf(path.node)
}

/** Whether the function is called before the call that receives it returns, as the one given to `map` is. */
export function runsAtOnce(fn: NodePath): boolean {
  // Such a function starts at once, and goes on later.
  if (fn.isFunction() && (fn.node.async || fn.node.generator)) return false
  return (
    fn.key === 'callee' || (fn.listKey === 'arguments' && RUNS_ITS_CALLBACK.test(methodCalledBy(fn.parentPath) ?? ''))
  )
}

/** The nearest function around `path` that may run later than the code around it. */
export const closureAround = (path: NodePath): FunctionPath | null =>
  path.findParent((parent) => parent.isFunction() && !runsAtOnce(parent)) as FunctionPath | null

/** The function or class field whose `this` holds at `path`. */
export const thisOwnerAt = (path: NodePath): NodePath | null =>
  path.findParent(
    (parent) =>
      (parent.isFunction() && !parent.isArrowFunctionExpression()) ||
      parent.isClassProperty() ||
      parent.isClassPrivateProperty(),
  )

/** Visits the nodes under `root`, leaving out those inside nested functions. */
export function walkOwn(root: Node, visit: (node: Node) => void): void {
  walk(root, (node) => (node !== root && isFunctionNode(node) ? false : void visit(node)))
}

export function containsOwn(root: Node, test: (node: Node) => boolean): boolean {
  let found = false
  walkOwn(root, (node) => (found ||= test(node)))
  return found
}

/** Whether `path` may run after an `await` of `fn`. */
export const followsAwait = (path: NodePath, fn: FunctionPath): boolean =>
  Boolean(fn.node.async) &&
  containsOwn(
    fn.node,
    (node) =>
      node.type === 'AwaitExpression' &&
      (node.end! <= path.node.start! || Boolean(path.findParent((parent) => parent.isLoop()))),
  )

export const isHookName = (name: string | undefined): boolean => /^use([A-Z0-9]|$)/.test(name ?? '')

export const isNamedAsHookCall = (node: Node): boolean =>
  node.type === 'CallExpression' &&
  isHookName(node.callee.type === 'Identifier' ? node.callee.name : keyOf(node.callee))

export const isPrimitive = (node: Node): boolean =>
  /^(String|Numeric|Boolean|Null)Literal$/.test(node.type) ||
  (node.type === 'Identifier' && node.name === 'undefined') ||
  (node.type === 'UnaryExpression' && isPrimitive(node.argument))

/** The statements of a function. An arrow's expression has none. */
export const statementsOf = (fn: NodePath): NodePath[] =>
  child(fn, 'body').isBlockStatement() ? childList(child(fn, 'body'), 'body') : []

/** The JSX attribute whose value is the expression at `path`. */
export const attributeHolding = (path: NodePath): NodePath | undefined =>
  path.parentPath?.isJSXExpressionContainer() && path.parentPath.parentPath.isJSXAttribute()
    ? path.parentPath.parentPath
    : undefined

export function attributeName(attribute: Node): string | undefined {
  if (attribute.type !== 'JSXAttribute') return undefined
  const { name } = attribute
  return name.type === 'JSXIdentifier' ? name.name : `${name.namespace.name}:${name.name.name}`
}

/** The name of the HTML, SVG or custom element that an opening tag names; a component has none. */
export function elementName(opening: Node): string | undefined {
  const name = opening.type === 'JSXOpeningElement' && opening.name.type === 'JSXIdentifier' ? opening.name.name : ''
  return /^[a-z]|-/.test(name) ? name : undefined
}

/** The value of an attribute, where it is code. */
export function valueAt(attribute: NodePath): NodePath | undefined {
  const value = child(attribute, attribute.isJSXSpreadAttribute() ? 'argument' : 'value')
  return value.isJSXExpressionContainer() ? child(value, 'expression') : value.node ? value : undefined
}

export const isVoid = (name: string): boolean =>
  /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/.test(name)
