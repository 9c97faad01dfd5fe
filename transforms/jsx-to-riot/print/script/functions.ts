// Prints the functions of a function component as those of its tag.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import {
  attributeHolding,
  child,
  childList,
  elementName,
  isFunctionNode,
  runsAtOnce,
  statementsOf,
} from '../../../../core/analysis/shapes.js'
import { isWithin, valueOf } from '../../../../core/analysis/source.js'
import { contains } from '../../../../core/syntax/walk.js'
import { atLeast, PRIMARY } from '../../code/text.js'
import type { Printer } from '../printer.js'
import { Copies, type OwnVariables } from './own-variables.js'

/** `async ` and `*`, for a function that has them. */
export function modifiersOf({ node }: NodePath): [async: string, generator: string] {
  const { async, generator } = node as { async?: boolean; generator?: boolean }
  return [async ? 'async ' : '', generator ? '*' : '']
}

/** The parameters and the body of a function, for use with the tag as `this`. */
export function printFunction(fn: NodePath, own: OwnVariables, outer: Printer): [params: string[], body: string] {
  const { source } = outer
  // What runs later, or after `flushSync`, has to see the values that its render had, so those are copied first.
  const isLater = (node: Node): boolean =>
    isFunctionNode(node)
      ? node !== fn.node && !runsAtOnce(source.pathOf(node))
      : node.type === 'CallExpression' && source.apiCalledBy(source.pathOf(node)) === 'react-dom#flushSync'
  const runsLater = (fn.node as { async?: boolean }).async || contains(fn.node, isLater)
  const copies = new Copies()
  const declares = (binding: Binding): boolean => isWithin(binding.identifier, fn.node) && binding.path !== fn
  const printer = outer.with(
    own.rule({ fn, copies, declares, holderAt: (_, kind, key) => (runsLater ? undefined : own.onTag(kind, key)) }),
  )

  const params = childList(fn, 'params').map((param) => printer.print(param))
  const body = child(fn, 'body')
  const attribute = attributeHolding(fn)
  const isIgnored = attribute && elementName(attribute.parent)
  const code = body.isBlockStatement()
    ? printer.copy(body).slice(1, -1)
    : `\n${isIgnored ? '' : 'return '}(${printer.print(body)});\n`
  return [
    params,
    `{${copies
      .print()
      .map((line) => `\n${line}`)
      .join('')}${code}}`,
  ]
}

/** `useState` calls a function for its first value. */
export function printInitial(initial: NodePath | undefined, printer: Printer): string {
  if (!initial) return 'undefined'
  if (
    initial.isArrowFunctionExpression() &&
    !statementsOf(initial).length &&
    !child(initial, 'body').isBlockStatement()
  )
    return printer.print(child(initial, 'body'))
  const origin = printer.source.originOf(initial)
  const value =
    origin?.kind === 'binding' ? valueOf(origin.binding) : origin?.kind === 'expression' ? origin.path : initial
  return value?.isFunction() ? `${atLeast(printer.code(initial), PRIMARY)}()` : printer.print(initial)
}
