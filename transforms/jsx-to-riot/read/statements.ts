// Reads the body of a function that returns markup: constants, `if` and `switch`, and nothing else.
import type { Binding, NodePath } from '@babel/traverse'
import { child, childList, statementsOf } from '../../../core/analysis/shapes.js'
import { bindingAt, valueOf } from '../../../core/analysis/source.js'
import { bindPattern, isRepeatable, isUnsteady } from './aliases.js'
import { choose } from './choices.js'
import { binary, fromSource, type Env, type Expr } from './expr.js'
import { NOTHING, type Markup } from './markup.js'
import type { Reading } from './reading.js'

/** Where the result is assigned to a variable in place of being returned. */
export interface Assigned {
  binding: Binding
  initial: Markup
}

/** A statement without its blocks. An `else` that is not there has none. */
function flat(statement: NodePath): NodePath[] {
  if (!statement.node) return []
  return statement.isBlockStatement() ? childList(statement, 'body').flatMap(flat) : [statement]
}

/** Whether every way through the statements ends in `return` or `break`. */
function ends(statements: NodePath[]): boolean {
  const last = statements.at(-1)
  if (last?.isIfStatement()) return ends(flat(child(last, 'consequent'))) && ends(flat(child(last, 'alternate')))
  return Boolean(last?.isReturnStatement() || last?.isBreakStatement())
}

export function readFunction(reader: Reading, fn: NodePath, env: Env | undefined): Markup | undefined {
  if (!env || !fn.isFunction() || fn.node.async || fn.node.generator) return undefined
  const body = child(fn, 'body')
  return reader.guarded(fn.node, () =>
    body.isBlockStatement() ? readStatements(reader, statementsOf(fn), env) : reader.read(body, env),
  )
}

/** The variables that a statement defines, if it does nothing but define markup that is inlined at its uses. */
export function definedBy({ definitions }: Reading, statement: NodePath): Binding[] {
  const { scope } = statement.parentPath!
  if (statement.isVariableDeclaration() || statement.isFunctionDeclaration()) {
    const bindings = Object.keys(statement.getOuterBindingIdentifiers()).map((name) => scope.getBinding(name))
    return bindings.every((binding) => binding && definitions.of(binding)) ? (bindings as Binding[]) : []
  }
  if (!statement.isIfStatement() && !statement.isSwitchStatement()) return []
  return Object.values(scope.bindings).filter((binding) => {
    const definition = !binding.constant && definitions.of(binding)
    return definition && definition.kind === 'assigned' && definition.statement === statement
  })
}

export const isDefinition = (reader: Reading, statement: NodePath): boolean => definedBy(reader, statement).length > 0

/** Gives nothing if the statements do more than choose markup. */
export function readStatements(
  reader: Reading,
  statements: NodePath[],
  env: Env,
  assigned?: Assigned,
): Markup | undefined {
  const [first, ...rest] = statements.flatMap(flat)
  const readOn = (next: NodePath[], nextEnv = env): Markup | undefined =>
    readStatements(reader, next, nextEnv, assigned)
  if (!first || first.isBreakStatement()) return assigned?.initial ?? NOTHING
  if (first.isReturnStatement()) return first.node.argument ? reader.read(child(first, 'argument'), env) : NOTHING
  if (first.isEmptyStatement()) return readOn(rest)
  if (!assigned && isDefinition(reader, first)) {
    // Where a use cannot be inlined, the definition's code takes its place, since no script declares it.
    const aliases = new Map(env.aliases)
    for (const binding of definedBy(reader, first)) {
      const value = valueOf(binding)
      if (value) aliases.set(binding, { kind: 'source', path: value, env })
    }
    return readOn(rest, { ...env, aliases })
  }

  if (first.isVariableDeclaration()) {
    const bound = childList(first, 'declarations').reduce<Env | undefined>((inner, declarator) => {
      const init = child(declarator, 'init')
      return inner && init.node
        ? bindPattern(reader.source, child(declarator, 'id'), fromSource(init, inner), inner)
        : undefined
    }, env)
    return bound && readOn(rest, bound)
  }
  if (first.isExpressionStatement()) {
    const change = child(first, 'expression')
    const isResult =
      assigned &&
      change.isAssignmentExpression({ operator: '=' }) &&
      bindingAt(child(change, 'left')) === assigned.binding
    return isResult && (!rest.length || rest[0]!.isBreakStatement())
      ? reader.read(child(change, 'right'), env)
      : undefined
  }

  // What follows a branch that does not end would be read twice, so only one branch may go on to it.
  let hasGoneOn = false
  const readBranch = (branch: NodePath[]): Markup | undefined => {
    const breaks = branch.at(-1)?.isBreakStatement() && first.isSwitchStatement()
    if (ends(branch) && !breaks) return readOn(branch)
    if (rest.length && hasGoneOn) return undefined
    hasGoneOn = true
    return readOn([...(breaks ? branch.slice(0, -1) : branch), ...rest])
  }
  if (first.isIfStatement() && !isUnsteady(reader.source, first.node.test)) {
    const [yes, no] = ['consequent', 'alternate'].map((key) => readBranch(flat(child(first, key))))
    return yes && no && choose(fromSource(child(first, 'test'), env), yes, no)
  }
  return first.isSwitchStatement() && isRepeatable(reader.source, first.node.discriminant)
    ? readSwitch(first, env, readBranch)
    : undefined
}

function readSwitch(
  statement: NodePath,
  env: Env,
  readBranch: (branch: NodePath[]) => Markup | undefined,
): Markup | undefined {
  const subject = fromSource(child(statement, 'discriminant'), env)
  const cases = childList(statement, 'cases')
  const branches: { test: Expr; body: NodePath[] }[] = []
  let fallback: NodePath[] = []
  // Those of the cases that share the next body. `default` has none.
  let tests: (Expr | undefined)[] = []
  for (const item of cases) {
    const test = child(item, 'test')
    tests.push(test.node ? binary('===', subject, fromSource(test, env)) : undefined)
    const body = childList(item, 'consequent').flatMap(flat)
    if (!body.length) continue
    if (!ends(body) && item !== cases.at(-1)) return undefined
    if (tests.includes(undefined)) fallback = body
    else branches.push({ test: tests.reduce((left, right) => binary('||', left!, right!))!, body })
    tests = []
  }
  if (tests.length && fallback.length) return undefined
  return branches.reduceRight<Markup | undefined>((no, { test, body }) => {
    const yes = readBranch(body)
    return yes && no && choose(test, yes, no)
  }, readBranch(fallback))
}
