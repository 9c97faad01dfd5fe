// Code that is built, and not copied from the source, as data. Every `Expr` is one.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { child } from '../../../core/analysis/shapes.js'
import { bindingAt, valueOf } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { literal, type Env, type Expr, type Variable } from '../read/expr.js'

export type Term =
  /** Code of the source, for a script. */
  | { kind: 'source'; path: NodePath; env: Env }
  /** Code of the source, for a template: on one line, with `parts` in the place of some of its nodes. */
  | { kind: 'copy'; path: NodePath; parts: ReadonlyMap<Node, Term> }
  | { kind: 'literal'; value: string | number | boolean | null | undefined }
  | { kind: 'variable'; variable: Variable }
  | { kind: 'name'; name: string }
  | { kind: 'not'; operand: Term }
  | { kind: 'binary'; operator: string; left: Term; right: Term }
  | { kind: 'conditional'; test: Term; yes: Term; no: Term }
  | { kind: 'member'; object: Term; key: string | number; optional?: boolean }
  | { kind: 'call'; callee: Term; values: Term[] }
  | { kind: 'arrow'; params: string[]; body: Term }
  | { kind: 'assignment'; target: Term; value: Term }
  | { kind: 'object'; entries: [key: string, value: Term][] }
  | { kind: 'array'; items: Term[] }

export type SourceTerm = Term & { kind: 'source' }

export const named = (name: string): Term => ({ kind: 'name', name })
export const call = (callee: Term, ...values: Term[]): Term => ({ kind: 'call', callee, values })
export const arrow = (params: string[], body: Term): Term => ({ kind: 'arrow', params, body })
export const object = (...entries: [string, Term][]): Term => ({ kind: 'object', entries })
export const assignment = (target: Term, value: Term): Term => ({ kind: 'assignment', target, value })
export const and = (left: Term, right: Term): Term => ({ kind: 'binary', operator: '&&', left, right })
export const read = (holder: Term, key: string | number | undefined, optional?: boolean): Term =>
  key === undefined ? holder : { kind: 'member', object: holder, key, optional }

const OPPOSITE: Record<string, string> = { '===': '!==', '!==': '===', '==': '!=', '!=': '==' }

/** `isGuarded` says that the code is only evaluated under a condition. */
export type LeafTerm = (leaf: Expr & { kind: 'source' | 'variable' | 'name' }, isGuarded: boolean) => Term

/** An expression of the template's model, with `leaf` for its names and for the parts that come from the source. */
export function termOf(expr: Expr, leaf: LeafTerm = (same) => same, isGuarded = false): Term {
  const part = (inner: Expr, guarded = isGuarded): Term => termOf(inner, leaf, guarded)
  switch (expr.kind) {
    case 'source':
    case 'name':
    case 'variable':
      return leaf(expr, isGuarded)
    case 'literal':
      return expr
    case 'zero':
      return call(named('ifZero'), part(expr.operand))
    case 'not':
      return opposite(expr.operand, part)
    case 'binary':
      return { ...expr, left: part(expr.left), right: part(expr.right, isGuarded || !(expr.operator in OPPOSITE)) }
    case 'conditional':
      return { kind: 'conditional', test: part(expr.test), yes: part(expr.yes, true), no: part(expr.no, true) }
    case 'member':
      return { ...expr, object: part(expr.object) }
  }
}

/** Only conditions are negated, so `!!x` may become `x`. */
function opposite(operand: Expr, termFor: (expr: Expr) => Term): Term {
  const compare = (left: Expr, operator: string, right: Expr): Term => ({
    kind: 'binary',
    operator,
    left: termFor(left),
    right: termFor(right),
  })
  if (operand.kind === 'not') return termFor(operand.operand)
  if (operand.kind === 'binary' && operand.operator in OPPOSITE)
    return compare(operand.left, OPPOSITE[operand.operator]!, operand.right)
  if (operand.kind === 'source') {
    const { path, env } = operand
    const part = (key: string): Expr => ({ kind: 'source', path: child(path, key), env })
    const isCount =
      path.isBinaryExpression({ operator: '>' }) &&
      keyOf((valueOf(bindingAt(child(path, 'left'))) ?? child(path, 'left')).node) === 'length' &&
      child(path, 'right').isNumericLiteral({ value: 0 })
    if (isCount && child(path, 'left').isIdentifier()) return compare(part('left'), '===', literal(0))
    if (isCount) return opposite(part('left'), termFor)
    if (path.isUnaryExpression({ operator: '!' })) return termFor(part('argument'))
    if (path.isBinaryExpression() && path.node.operator in OPPOSITE)
      return compare(part('left'), OPPOSITE[path.node.operator]!, part('right'))
  }
  return { kind: 'not', operand: termFor(operand) }
}
