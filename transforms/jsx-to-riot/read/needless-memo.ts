// A `useMemo` is needless where working its value out again gives one that nobody can tell from the old.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { isGlobal } from '../../../core/analysis/callees.js'
import {
  attributeHolding,
  attributeName,
  child,
  childList,
  elementName,
  isFunctionNode,
  methodCalledBy,
  runsAtOnce,
  statementsOf,
} from '../../../core/analysis/shapes.js'
import { usesOf, type Source } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { contains } from '../../../core/syntax/walk.js'
import { isPureCall } from './aliases.js'
import { isListed, variablesRead } from './methods.js'

const PICKS_ITEMS = /^(map|filter|reduce|concat|findIndex)$/

/** The one expression that a function returns. */
function resultOf(fn: NodePath | undefined): NodePath | undefined {
  if (!fn?.isArrowFunctionExpression() || fn.node.async) return undefined
  if (!child(fn, 'body').isBlockStatement()) return child(fn, 'body')
  const [only, second] = statementsOf(fn)
  const isAlone = only?.isReturnStatement() && !second && !only.node.leadingComments && !only.node.trailingComments
  return isAlone && only.node.argument ? child(only, 'argument') : undefined
}

/** Whether it only reads, and makes nothing but lists of what is there already. */
function onlyPicks(source: Source, value: NodePath): boolean {
  return !contains(value.node, (node: Node) => {
    const path = source.pathOf(node)
    if (isFunctionNode(node)) return !runsAtOnce(path)
    if (node.type === 'CallExpression' || node.type === 'OptionalCallExpression') {
      const listsOwn = ['Object.keys', 'Object.values'].some((name) => isGlobal(child(path, 'callee'), name))
      return !listsOwn && !PICKS_ITEMS.test(methodCalledBy(path) ?? '') && !isPureCall(source, path)
    }
    const makesOrChanges = /^(Object|Array|New|Class|TaggedTemplate|Update|Assignment)Expression$|^(JSX|RegExp)/
    return makesOrChanges.test(node.type) || keyOf(node) === 'current'
  })
}

/** Whether a use takes the value apart or shows it, and does not keep it. */
function isPassing(use: NodePath): boolean {
  const parent = use.parentPath!
  const attribute = attributeHolding(use)
  if (attribute)
    return Boolean(elementName(attribute.parent)) && !/^(ref$|on[A-Z])/.test(attributeName(attribute.node)!)
  if (use.key === 'object')
    return (
      parent.key !== 'callee' || PICKS_ITEMS.test(keyOf(parent.node) ?? '') || /^to[A-Z]/.test(keyOf(parent.node) ?? '')
    )
  if (parent.isJSXExpressionContainer())
    return parent.parent.type === 'JSXElement' && Boolean(elementName(parent.parent.openingElement))
  if (parent.isLogicalExpression({ operator: '&&' })) return use.key === 'left'
  if (parent.isBinaryExpression())
    return !/^[=!]=/.test(parent.node.operator) || /Literal$/.test(parent.node.right.type)
  return use.key === 'test' || parent.isUnaryExpression() || parent.isTemplateLiteral()
}

/** The expression that can stand for `call`, which `binding` gets the result of in the component `owner`. */
export function withoutMemo(source: Source, owner: NodePath, binding: Binding, call: NodePath): NodePath | undefined {
  const [fn, deps] = childList(call, 'arguments')
  const value = resultOf(fn)
  if (!value || !deps?.isArrayExpression() || !onlyPicks(source, value)) return undefined
  // With a dependency missing, React kept an old value.
  const listsAll = variablesRead(value, owner, source).every(({ use }) => isListed(use, childList(deps, 'elements')))
  return listsAll && usesOf(binding).every(isPassing) ? value : undefined
}
