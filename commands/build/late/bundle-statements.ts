// Reads a script of `vendor/`. esbuild writes a package that runs when it is first read as declarations alone, which can
// stand in any file. Statements are known by their shape, since their names are minified.
import type { NodePath, Scope } from '@babel/traverse'
import { isFunction, type ArrowFunctionExpression, type CallExpression, type Node } from '@babel/types'
import { isInert } from '../../../core/linking/inert.js'
import { lazyKeyDefinedBy } from '../../../core/linking/late.js'
import type { Script } from '../../../core/syntax/parse.js'

/** The `() => { … }` that holds the packages. Before it may stand a statement that adds their styles. */
export function closureOf({ program }: Script): NodePath<ArrowFunctionExpression> | undefined {
  const last = program.get('body').at(-1)
  const call = last?.isExpressionStatement() ? last.get('expression') : undefined
  const callee = call?.isCallExpression() ? call.get('callee') : undefined
  return callee?.isArrowFunctionExpression() && callee.node.body.type === 'BlockStatement' ? callee : undefined
}

/** The statements, with each variable and each expression that minifying has joined to others by itself. */
export function statementsOf({ body }: ArrowFunctionExpression): Node[] {
  return (body.type === 'BlockStatement' ? body.body : []).flatMap((statement): Node[] => {
    if (statement.type === 'VariableDeclaration' && statement.kind === 'var') return statement.declarations
    if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'SequenceExpression')
      return [statement]
    return statement.expression.expressions
  })
}

function constantOf(node: Node | undefined, scope: Scope): Node | null | undefined {
  const binding = node?.type === 'Identifier' ? scope.getOwnBinding(node.name) : undefined
  return binding?.constant && binding.path.isVariableDeclarator() ? binding.path.node.init : undefined
}

const hasNoEffect = (node: Node | null | undefined): boolean => isInert(node, () => false)

/** `wrap(() => { … })`, where `wrap` does nothing but return a function: a module that has yet to run. */
function isWrappedModule(node: Node | null | undefined, scope: Scope): boolean {
  if (node?.type !== 'CallExpression' || !node.arguments.every(hasNoEffect)) return false
  const wrap = constantOf(node.callee, scope)
  return wrap?.type === 'ArrowFunctionExpression' && isFunction(wrap.body)
}

/** For `addExports(exports, { a: () => a })`, which only puts getters on an empty object: that object's variable. */
function exportsFilledBy({ callee, arguments: [target, getters] }: CallExpression, scope: Scope): string | undefined {
  const [add, empty] = [constantOf(callee, scope), constantOf(target, scope)]
  const body = add?.type === 'ArrowFunctionExpression' && add.body.type === 'BlockStatement' ? add.body.body : []
  const isLoop = body.length === 1 && body[0]!.type === 'ForInStatement'
  const isEmpty = empty?.type === 'ObjectExpression' && !empty.properties.length
  const areGetters =
    getters?.type === 'ObjectExpression' &&
    getters.properties.every((getter) => getter.type === 'ObjectProperty' && isFunction(getter.value))
  return isLoop && isEmpty && areGetters && target?.type === 'Identifier' ? target.name : undefined
}

export type Role =
  /** It runs as the script loads. */
  | { kind: 'effect' }
  | { kind: 'declaration' }
  | { kind: 'exports'; variable: string }
  /** It gives the app a package that runs when it is first read. */
  | { kind: 'key'; key: string }

export function roleOf(statement: Node, scope: Scope, namespace: string | undefined): Role {
  const node = statement.type === 'ExpressionStatement' ? statement.expression : statement
  if (node.type === 'FunctionDeclaration') return { kind: 'declaration' }
  if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier')
    return { kind: hasNoEffect(node.init) || isWrappedModule(node.init, scope) ? 'declaration' : 'effect' }
  if (node.type !== 'CallExpression') return { kind: 'effect' }
  const key = lazyKeyDefinedBy(node, namespace)
  if (key) return { kind: 'key', key }
  const variable = exportsFilledBy(node, scope)
  return variable ? { kind: 'exports', variable } : { kind: 'effect' }
}
