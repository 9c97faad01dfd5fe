// The expressions of a template: code of the source, or built from such. They are printed only once it is known
// whether they stand in the template or in its script.
import type { Binding, NodePath } from '@babel/traverse'

/** A variable that the template itself declares: the item of an `each`, or a parameter of a slot. */
export interface Variable {
  wanted: string
  /** Its name in the template, once that has been given out. */
  name?: string
  isIndex?: boolean
  /** The variable that took its place when two loops were merged. */
  becomes?: Variable
}

/** What the variables of inlined code stand for. */
export interface Env {
  aliases: ReadonlyMap<Binding, Expr>
  /** Which `return` of the component the code belongs to, where the script keeps them all. */
  view?: string
}

export type Operator = '&&' | '||' | '??' | '===' | '!=' | '+'

export type Expr =
  | { kind: 'source'; path: NodePath; env: Env }
  | { kind: 'literal'; value: string | number | boolean | null | undefined }
  | { kind: 'variable'; variable: Variable }
  /** A name that the tag itself provides. */
  | { kind: 'name'; name: 'view' | 'props' }
  | { kind: 'not'; operand: Expr }
  /** The `0` or `NaN` that `operand && …` shows, or else no text. */
  | { kind: 'zero'; operand: Expr }
  | { kind: 'binary'; operator: Operator; left: Expr; right: Expr }
  | { kind: 'conditional'; test: Expr; yes: Expr; no: Expr }
  | { kind: 'member'; object: Expr; key: string | number; optional?: boolean }

export const settled = (variable: Variable): Variable => (variable.becomes ? settled(variable.becomes) : variable)

export const EMPTY_ENV: Env = { aliases: new Map() }

export type Literal = Expr & { kind: 'literal' }

export const literal = (value: Literal['value']): Literal => ({ kind: 'literal', value })
export const member = (object: Expr, key: string | number, optional?: boolean): Expr => ({
  kind: 'member',
  object,
  key,
  optional,
})
export const not = (operand: Expr): Expr => ({ kind: 'not', operand })

export const binary = (operator: Operator, left: Expr, right: Expr): Expr => ({
  kind: 'binary',
  operator,
  left,
  right,
})

/** Both conditions; a missing one always holds. */
export function both(left: Expr, right: Expr | undefined): Expr {
  if (!right) return left
  // `x !== 'a' && x === 'b'` says no more than its second half.
  const [excluded, required] = [left.kind === 'not' ? casesOf(left.operand) : [], casesOf(right, true)]
  const isOther = ([subject, value]: Case): boolean =>
    required.every(([same, other]) => isSame(subject, same) && !isSame(value, other))
  return excluded.length && required.length && excluded.every(isOther) ? right : binary('&&', left, right)
}

type Case = [subject: Expr, value: Expr]

/** A comparison or a logical expression of the source, in the model's own terms. */
function opened(expr: Expr): Expr {
  const node = expr.kind === 'source' ? expr.path.node : undefined
  if (expr.kind !== 'source' || !node || !('operator' in node) || !/^(===|&&|\|\|)$/.test(node.operator!)) return expr
  const [left, right] = ['left', 'right'].map((key) => fromSource(expr.path.get(key) as NodePath, expr.env))
  return binary(node.operator as Operator, left!, right!)
}

/** The comparisons of `x === 'a' || x === 'b'`; none for any other condition. With `implied`, it may say more besides. */
function casesOf(given: Expr, implied = false): Case[] {
  const test = opened(given)
  const either = (...parts: Expr[]): Case[] => {
    const all = parts.map((part) => casesOf(part, implied))
    return all.every(({ length }) => length) ? all.flat() : []
  }
  if (test.kind === 'conditional') return implied ? either(test.test, test.no) : []
  if (test.kind !== 'binary') return []
  if (test.operator === '===') return test.right.kind === 'literal' ? [[test.left, test.right]] : []
  if (test.operator === '&&') return implied ? casesOf(test.left, true) : []
  return test.operator === '||' ? either(test.left, test.right) : []
}

export const conditional = (test: Expr, yes: Expr, no: Expr): Expr =>
  isSame(yes, no) ? yes : { kind: 'conditional', test, yes, no }

export function fromSource(path: NodePath, env: Env): Expr {
  const { node } = path
  if (node.type === 'StringLiteral' || node.type === 'NumericLiteral' || node.type === 'BooleanLiteral')
    return literal(node.value)
  if (node.type === 'NullLiteral') return literal(null)
  if (node.type !== 'Identifier') return { kind: 'source', path, env }
  const binding = path.scope.getBinding(node.name)
  if (!binding && node.name === 'undefined') return literal(undefined)
  return (binding && env.aliases.get(binding)) ?? { kind: 'source', path, env }
}

/** Markup that is lifted out of inlined code also sees the variables of that code, which `outer` has. */
export function within(expr: Expr, outer: Env): Expr {
  if (!outer.aliases.size) return expr
  const inner = (part: Expr): Expr => within(part, outer)
  switch (expr.kind) {
    case 'source': {
      const own = [...expr.env.aliases].map(([binding, alias]): [Binding, Expr] => [binding, inner(alias)])
      return { ...expr, env: { ...expr.env, aliases: new Map([...outer.aliases, ...own]) } }
    }
    case 'not':
    case 'zero':
      return { ...expr, operand: inner(expr.operand) }
    case 'binary':
      return { ...expr, left: inner(expr.left), right: inner(expr.right) }
    case 'conditional':
      return { ...expr, test: inner(expr.test), yes: inner(expr.yes), no: inner(expr.no) }
    case 'member':
      return { ...expr, object: inner(expr.object) }
    case 'literal':
    case 'variable':
    case 'name':
      return expr
  }
}

/** Whether two expressions are certain to be one value: the same literal, or the same names read the same way. */
export function isSame(a: Expr, b: Expr): boolean {
  if (a === b) return true
  if (a.kind === 'literal' && b.kind === 'literal') return a.value === b.value
  if (a.kind === 'member' && b.kind === 'member') return a.key === b.key && isSame(a.object, b.object)
  if (a.kind === 'name' && b.kind === 'name') return a.name === b.name
  if (a.kind === 'variable' && b.kind === 'variable') return settled(a.variable) === settled(b.variable)
  if (a.kind !== 'source' || b.kind !== 'source' || a.env.view !== b.env.view) return false
  const [first, second] = [a.path, b.path]
  if (first.isThisExpression()) return second.isThisExpression()
  if (first.isIdentifier() && second.isIdentifier({ name: first.node.name }))
    return first.scope.getBinding(first.node.name) === second.scope.getBinding(first.node.name)
  if (first.isBinaryExpression() && second.isBinaryExpression({ operator: first.node.operator }))
    return ['left', 'right'].every((key) =>
      isSame(fromSource(first.get(key) as NodePath, a.env), fromSource(second.get(key) as NodePath, b.env)),
    )
  if (!first.isMemberExpression({ computed: false }) || !second.isMemberExpression({ computed: false })) return false
  return (
    (first.node.property as { name?: string }).name === (second.node.property as { name?: string }).name &&
    isSame(fromSource(first.get('object'), a.env), fromSource(second.get('object'), b.env))
  )
}
