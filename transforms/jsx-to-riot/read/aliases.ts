// Inlining code into a template replaces its variables by what they stand for. That evaluates them anew at each
// use, so it is done only where nobody can tell.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { changesOutside, MUTATORS, publicNameOf, runsOwnCode } from '../../../core/analysis/callees.js'
import { freeName } from '../../../core/analysis/names.js'
import { child, childList, closureAround, containsOwn, isFunctionNode } from '../../../core/analysis/shapes.js'
import { bindingAt, usesOf, type Located, type Source } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { contains } from '../../../core/syntax/walk.js'
import { binary, conditional, fromSource, literal, member, type Env, type Expr, type Variable } from './expr.js'

const PURE_CALL =
  /^(String|Number|Boolean|parseInt|parseFloat|to\w*(Case|String)|toFixed|trim|join|includes|indexOf|startsWith|endsWith|slice|substring|padStart|padEnd|charAt|has|get|some|every|find|round|floor|ceil|abs|min|max|isArray)$/

const calledName = (source: Source, call: NodePath): string => publicNameOf(source, child(call, 'callee')) ?? ''

const evaluates = (node: Node, test: (node: Node) => boolean): boolean =>
  !isFunctionNode(node) && containsOwn(node, test)

function changesSomething(source: Source, node: Node): boolean {
  if (node.type !== 'CallExpression') return /^(Update|Assignment|Await|Yield)Expression$/.test(node.type)
  const call = source.pathOf(node)
  return (
    source.isHookCall(node) ||
    MUTATORS.test(calledName(source, call)) ||
    runsOwnCode(source, call, ({ path }, fn) => changesOutside(path, fn))
  )
}

const isRandom = ({ source, path }: Located): boolean =>
  path.isCallExpression() && calledName(source, path) === 'random'

function drawsByChance(source: Source, node: Node): boolean {
  const path = node.type === 'CallExpression' && source.pathOf(node)
  return path && (isRandom({ source, path }) || runsOwnCode(source, path, isRandom))
}

/** Whether evaluating it has an effect, so that it has to happen once, and at its own time. */
export const hasEffect = (source: Source, node: Node): boolean =>
  evaluates(node, (inner) => changesSomething(source, inner))

/** Whether two evaluations of a condition may well disagree. */
export const isUnsteady = (source: Source, node: Node): boolean =>
  evaluates(node, (inner) => changesSomething(source, inner) || drawsByChance(source, inner))

export const isPureCall = (source: Source, call: NodePath): boolean =>
  PURE_CALL.test(calledName(source, call)) && !changesSomething(source, call.node)

export const isRepeatable = (source: Source, node: Node): boolean =>
  !evaluates(node, (inner) =>
    inner.type === 'CallExpression' || inner.type === 'OptionalCallExpression'
      ? !isPureCall(source, source.pathOf(inner))
      : changesSomething(source, inner) || inner.type === 'NewExpression' || inner.type === 'TaggedTemplateExpression',
  )

function canRepeat(source: Source, expr: Expr): boolean {
  if (expr.kind === 'member') return canRepeat(source, expr.object)
  if (expr.kind === 'conditional') return canRepeat(source, expr.yes) && canRepeat(source, expr.no)
  return expr.kind !== 'source' || isRepeatable(source, expr.path.node)
}

/** A value that cannot be repeated may still move to its only use, if that is evaluated with the markup. */
function canStandFor(source: Source, binding: Binding, value: Expr): boolean {
  if (!binding.constant) return false
  if (canRepeat(source, value)) return true
  const [use, another] = usesOf(binding)
  if (!use || another || (value.kind === 'source' && hasEffect(source, value.path.node))) return false
  return (
    use.getFunctionParent() === binding.scope.getFunctionParent()?.path &&
    closureAround(use) === closureAround(binding.path)
  )
}

/** `env`, with the variables of `pattern` standing for the parts of `value`; nothing if they cannot. */
export function bindPattern(source: Source, pattern: NodePath, value: Expr, env: Env | undefined): Env | undefined {
  if (!env || !pattern.node) return env
  if (pattern.isIdentifier()) {
    const binding = bindingAt(pattern)
    return binding && canStandFor(source, binding, value)
      ? { ...env, aliases: new Map(env.aliases).set(binding, value) }
      : undefined
  }
  if (!canRepeat(source, value)) return undefined
  if (pattern.isAssignmentPattern()) {
    const fallback = fromSource(child(pattern, 'right'), env)
    const given =
      value.kind !== 'literal'
        ? conditional(binary('===', value, literal(undefined)), fallback, value)
        : value.value === undefined
          ? fallback
          : value
    return bindPattern(source, child(pattern, 'left'), given, env)
  }
  if (pattern.isArrayPattern())
    return childList(pattern, 'elements').reduce<Env | undefined>(
      (bound, item, at) => bindPattern(source, item, member(value, at), bound),
      env,
    )
  if (!pattern.isObjectPattern()) return undefined
  return childList(pattern, 'properties').reduce<Env | undefined>((bound, item) => {
    const key = keyOf(item.node)
    return key === undefined ? undefined : bindPattern(source, child(item, 'value'), member(value, key), bound)
  }, env)
}

export const bindParams = (source: Source, fn: NodePath, values: Expr[], env: Env): Env | undefined =>
  childList(fn, 'params').reduce<Env | undefined>(
    (bound, param, at) => bindPattern(source, param, values[at] ?? literal(undefined), bound),
    env,
  )

/** The template's variable for a parameter of `fn`. A pattern has no name, and gets one that `fn` does not use. */
export function variableFor(fn: NodePath, position: number, fallback: string): Variable {
  const param = childList(fn, 'params')[position]
  const isUsed = (name: string): boolean =>
    contains(fn.node, (node) => node.type === 'Identifier' && node.name === name)
  return { wanted: param?.isIdentifier() ? param.node.name : freeName(fallback, isUsed) }
}
