// Splits a function that renders into the statements that stay in the script and the markup that it returns.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { camelCase, freeName } from '../../../core/analysis/names.js'
import { child, containsOwn, isFunctionNode, statementsOf, walkOwn } from '../../../core/analysis/shapes.js'
import { isWithin } from '../../../core/analysis/source.js'
import { contains, walk } from '../../../core/syntax/walk.js'
import { choose } from './choices.js'
import { binary, EMPTY_ENV, literal, type Expr } from './expr.js'
import { NOTHING, optionsOf, type Markup } from './markup.js'
import type { Reader } from './reader.js'
import { isDefinition, readStatements } from './statements.js'

export interface Body {
  statements: NodePath[]
  markup: Markup
  /**
   * Where the choice between the returns is more than a template can make, the script keeps them, and each tells
   * the template which view it stands for. A return that shows nothing has no name.
   */
  views?: Map<Node, string | undefined>
}

const isSubstantial = (node: Node): boolean => /^(Call|\w*Function|Object|Logical)Expression$/.test(node.type)
const isReturn = (node: Node): boolean => node.type === 'ReturnStatement'
const returns = ({ node }: NodePath): boolean => node.type !== 'FunctionDeclaration' && containsOwn(node, isReturn)

/** A name for what a return shows, from the condition that leads to it. */
function viewName(statement: NodePath): string {
  const branch = statement.find(
    ({ key, parentPath }) => key === 'consequent' || parentPath!.isSwitchCase() || parentPath!.isFunction(),
  )!
  const test = branch.parentPath!.isFunction() ? undefined : (child(branch.parentPath!, 'test').node as Node | null)
  const words: string[] = []
  if (test)
    walk(test, (node) => {
      if (node.type === 'Identifier' && !/^(props|state|length|undefined)$/.test(node.name)) words[0] = node.name
      if (node.type === 'StringLiteral') words[0] = node.value
    })
  const isNegated =
    test?.type === 'UnaryExpression' ||
    (test?.type === 'BinaryExpression' &&
      /^(Null|Numeric)Literal$/.test(test.right.type) &&
      test.operator.startsWith('='))
  return camelCase(words[0] ? `${isNegated ? 'no ' : ''}${words[0]}` : '') || 'main'
}

const MOST_REPEATED = 3
const lengthOf = (when: Expr | undefined): number =>
  when?.kind === 'binary' && when.operator === '&&' && when.left.kind === 'not' ? 1 + lengthOf(when.right) : 0

/** Riot has no `else`, so each branch repeats the tests before it. A long chain of returns is better left to the script. */
const isLongChain = (markup: Markup, statements: NodePath[]): boolean =>
  statements.some((statement) => statement.isIfStatement()) &&
  optionsOf(markup).filter(({ when }) => lengthOf(when) > MOST_REPEATED).length > 1

/** A function above a return may read a variable that is only declared below it. */
function isReadFrom(statements: NodePath[], declaration: NodePath): boolean {
  const names = declaration.isVariableDeclaration() ? Object.keys(declaration.getOuterBindingIdentifiers()) : []
  const uses = names.flatMap((name) => declaration.scope.getBinding(name)?.referencePaths ?? [])
  return uses.some((use) => statements.some(({ node }) => isWithin(use.node, node)))
}

export function readBody(reader: Reader, fn: NodePath): Body {
  if (!child(fn, 'body').isBlockStatement())
    return { statements: [], markup: reader.read(child(fn, 'body'), EMPTY_ENV) }
  const all = statementsOf(fn)
  const firstReturn = all.some(returns) ? all.findIndex(returns) : all.length
  // A function can be made before the returns above it, unless it reads what is only declared below them.
  const isFunction = ({ node }: NodePath): boolean =>
    node.type === 'FunctionDeclaration' ||
    (node.type === 'VariableDeclaration' && node.declarations.every(({ init }) => init && isFunctionNode(init)))
  const declaresValues = all
    .slice(firstReturn)
    .some(
      (statement) => statement.isVariableDeclaration() && !isFunction(statement) && !isDefinition(reader, statement),
    )
  const hasFunctions = all
    .slice(firstReturn)
    .some((statement) => isFunction(statement) && !isDefinition(reader, statement))
  const staysInScript = (statement: NodePath, at: number): boolean =>
    at < firstReturn || (isFunction(statement) && !declaresValues)
  const tail = all.filter((statement, at) => !staysInScript(statement, at))
  // A template is no place for more than a passing constant.
  const declares = tail.some(
    (statement) =>
      statement.isVariableDeclaration() && !isDefinition(reader, statement) && contains(statement.node, isSubstantial),
  )
  const head = all.filter(staysInScript)
  const needsScript =
    declares || (declaresValues && hasFunctions) || tail.some((statement) => isReadFrom(head, statement))
  const markup = needsScript ? undefined : readStatements(reader, tail, EMPTY_ENV)
  if (markup && !isLongChain(markup, tail)) return { statements: head, markup }

  const views = new Map<Node, string | undefined>()
  const choices: [string, Markup][] = []
  walkOwn(fn.node, (node) => {
    if (node.type !== 'ReturnStatement') return
    const readAs = (view?: string): Markup =>
      node.argument ? reader.read(reader.source.pathOf(node.argument), { ...EMPTY_ENV, view }) : NOTHING
    const first = readAs()
    const name = optionsOf(first).length
      ? freeName(viewName(reader.source.pathOf(node)), (taken) => choices.some(([other]) => other === taken))
      : undefined
    views.set(node, name)
    if (name) choices.push([name, readAs(name)])
  })
  const chosen = choices.reduceRight<Markup>(
    (rest, [name, shown]) => choose(binary('===', { kind: 'name', name: 'view' }, literal(name)), shown, rest),
    NOTHING,
  )
  return { statements: all, markup: chosen, views }
}
