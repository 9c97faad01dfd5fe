// Prints code by copying its source text, with rules that replace some of its nodes.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { isIdentifierName, quote } from '../../../core/analysis/names.js'
import { child } from '../../../core/analysis/shapes.js'
import { bindingAt, nameAt, valueOf } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { childrenOf } from '../../../core/syntax/walk.js'
import { EMPTY_ENV, settled, type Env, type Expr, type Variable } from '../read/expr.js'
import type { Output } from './output.js'

/** How tightly an expression binds. */
export const [SEQUENCE, ASSIGNMENT, NULLISH, OR, AND, BINARY, UNARY, PRIMARY] = [0, 1, 2, 3, 4, 5, 6, 7]

export interface Code {
  text: string
  precedence: number
}

/** Gives the code for a node, or nothing to leave it to the next rule. A string binds as tightly as a name. */
export type Rule = (path: NodePath, printer: Printer) => Code | string | undefined
export type Leaf = Expr & { kind: 'source' | 'variable' | 'name' }

const LOGICAL: Record<string, number> = { '??': NULLISH, '||': OR, '&&': AND }
const OPPOSITE: Record<string, string> = { '===': '!==', '!==': '===', '==': '!=', '!=': '==' }

export const primary = (text: string): Code => ({ text, precedence: PRIMARY })
export const atLeast = ({ text, precedence }: Code, needed: number): string =>
  precedence < needed ? `(${text})` : text

function precedenceOf(node: Node): number {
  if (node.type === 'LogicalExpression') return LOGICAL[node.operator]!
  if (node.type === 'SequenceExpression') return SEQUENCE
  if (node.type === 'BinaryExpression') return BINARY
  if (/^(Unary|Update|Await)Expression$|^NumericLiteral$/.test(node.type)) return UNARY
  return /^(Conditional|Assignment|Yield)Expression$|Function/.test(node.type) ? ASSIGNMENT : PRIMARY
}

function neededAt({ parent, key, node }: NodePath): number {
  if (node.extra?.parenthesized) return SEQUENCE
  if (key === 'object' || key === 'callee' || key === 'tag') return PRIMARY
  if (/^(Binary|Unary|Await)Expression$/.test(parent.type)) return UNARY
  if (parent.type === 'LogicalExpression') return BINARY
  return parent.type === 'ConditionalExpression' && key === 'test' ? NULLISH : ASSIGNMENT
}

/** Prints an expression of the template's model, with `leaf` for the parts that come from the source. */
export function printExpr(expr: Expr, leaf: (expr: Leaf, isGuarded: boolean) => Code, isGuarded = false): Code {
  const print = (part: Expr, guarded = isGuarded): Code => printExpr(part, leaf, guarded)
  switch (expr.kind) {
    case 'source':
    case 'name':
      return leaf(expr, isGuarded)
    case 'variable':
      return leaf({ ...expr, variable: settled(expr.variable) }, isGuarded)
    case 'literal':
      return {
        text: typeof expr.value === 'string' ? quote(expr.value) : String(expr.value),
        precedence: typeof expr.value === 'number' ? UNARY : PRIMARY,
      }
    case 'zero':
      return primary(`ifZero(${atLeast(print(expr.operand), ASSIGNMENT)})`)
    case 'not':
      return printNot(expr.operand, print)
    case 'binary': {
      const precedence = LOGICAL[expr.operator] ?? BINARY
      // `??` may not be mixed with `||` or `&&`.
      const needed = precedence === BINARY ? UNARY : precedence === NULLISH ? BINARY : precedence
      const right = print(expr.right, isGuarded || precedence !== BINARY)
      return { text: `${atLeast(print(expr.left), needed)} ${expr.operator} ${atLeast(right, needed)}`, precedence }
    }
    case 'conditional': {
      const [yes, no] = [expr.yes, expr.no].map((part) => atLeast(print(part, true), ASSIGNMENT))
      return { text: `${atLeast(print(expr.test), NULLISH)} ? ${yes} : ${no}`, precedence: ASSIGNMENT }
    }
    case 'member': {
      const { key, optional } = expr
      const isName = typeof key === 'string' && isIdentifierName(key)
      const access = isName ? key : `[${typeof key === 'string' ? quote(key) : key}]`
      return primary(`${atLeast(print(expr.object), PRIMARY)}${optional ? '?.' : isName ? '.' : ''}${access}`)
    }
  }
}

/** Only conditions are negated, so `!!x` may become `x`. */
function printNot(operand: Expr, print: (expr: Expr) => Code): Code {
  // Arithmetic binds more tightly than a comparison.
  const side = (expr: Expr): string =>
    atLeast(
      print(expr),
      expr.kind === 'source' && expr.path.isBinaryExpression() && /^[-+*/%]/.test(expr.path.node.operator)
        ? BINARY
        : UNARY,
    )
  const compare = (left: Expr, operator: string, right: Expr): Code => ({
    text: `${side(left)} ${OPPOSITE[operator]} ${side(right)}`,
    precedence: BINARY,
  })
  if (operand.kind === 'not') return print(operand.operand)
  if (operand.kind === 'binary' && operand.operator in OPPOSITE)
    return compare(operand.left, operand.operator, operand.right)
  if (operand.kind === 'source') {
    const { path, env } = operand
    const part = (key: string): Expr => ({ kind: 'source', path: child(path, key), env })
    const isCount =
      path.isBinaryExpression({ operator: '>' }) &&
      keyOf((valueOf(bindingAt(child(path, 'left'))) ?? child(path, 'left')).node) === 'length' &&
      child(path, 'right').isNumericLiteral({ value: 0 })
    if (isCount && child(path, 'left').isIdentifier())
      return { text: `${side(part('left'))} === 0`, precedence: BINARY }
    if (isCount) return printNot(part('left'), print)
    if (path.isUnaryExpression({ operator: '!' })) return print(part('argument'))
    if (path.isBinaryExpression() && path.node.operator in OPPOSITE)
      return compare(part('left'), path.node.operator, part('right'))
  }
  return { text: `!${atLeast(print(operand), UNARY)}`, precedence: UNARY }
}

interface Settings {
  output: Output
  /** The first that answers wins. */
  rules: Rule[]
  env: Env
  /** The printer of the code around this, for the variables that `env` does not have. */
  outer?: Printer
  /** For a template: all on one line, and no shorthand properties, which Riot's compiler mistakes. */
  oneLine: boolean
  nameOf: (variable: Variable) => string
}

export class Printer {
  private constructor(readonly settings: Settings) {}

  static for(output: Output, rules: Rule[]): Printer {
    return new Printer({ output, rules, env: EMPTY_ENV, oneLine: false, nameOf: ({ wanted }) => wanted })
  }

  get output(): Output {
    return this.settings.output
  }

  using(settings: Partial<Settings>): Printer {
    return new Printer({ ...this.settings, ...settings })
  }

  with(rule: Rule): Printer {
    return this.using({ rules: [rule, ...this.settings.rules] })
  }

  expr(expr: Expr): Code {
    return printExpr(expr, (leaf) => {
      if (leaf.kind === 'source') return this.using({ env: leaf.env }).code(leaf.path)
      return primary(leaf.kind === 'name' ? leaf.name : this.settings.nameOf(leaf.variable))
    })
  }

  /** The node as it would stand among a call's arguments, or as a statement. */
  print(path: NodePath): string {
    return atLeast(this.code(path), ASSIGNMENT)
  }

  code(path: NodePath): Code {
    const { env, outer } = this.settings
    const binding = env.aliases.size || outer ? bindingAt(path) : undefined
    const alias = binding && env.aliases.get(binding)
    if (alias) return this.expr(alias)
    if (binding && outer?.settings.env.aliases.has(binding)) return outer.code(path)
    for (const rule of this.settings.rules) {
      const result = rule(path, this)
      if (result !== undefined) return typeof result === 'string' ? primary(result) : result
    }
    return { text: this.copy(path), precedence: precedenceOf(path.node) }
  }

  /** The node's own text, with the rules applied to its children. */
  copy(path: NodePath): string {
    const { node } = path
    const { source } = this.output
    const { text } = source.script
    if (path.isObjectProperty() && path.node.shorthand) {
      const [key, value] = [nameAt(child(path, 'key')), this.print(child(path, 'value'))]
      const isSame = value === key || value.startsWith(`${key} =`)
      return isSame && !this.settings.oneLine ? value : `${key}: ${value}`
    }
    const children = childrenOf(node).sort((a, b) => a.start! - b.start!)
    const isText = !children.length || path.isTemplateLiteral()
    const gap = (from: number, to: number): string =>
      this.settings.oneLine && !isText ? onOneLine(text.slice(from, to)) : text.slice(from, to)

    let printed = ''
    let at = node.start!
    for (const inner of children) {
      const innerPath = source.pathOf(inner)
      const code = this.code(innerPath)
      const startsBlock =
        innerPath.key === 'body' &&
        inner.type !== 'BlockStatement' &&
        path.isArrowFunctionExpression() &&
        code.text.startsWith('{') &&
        !inner.extra?.parenthesized
      const before = gap(at, inner.start!)
      // A statement that goes takes its line with it.
      printed += code.text || !innerPath.isStatement() ? before : before.replace(/\n[ \t]*$/, '')
      printed += startsBlock
        ? `(${code.text})`
        : code.precedence === precedenceOf(inner)
          ? code.text
          : atLeast(code, neededAt(innerPath))
      at = inner.end!
    }
    return printed + gap(at, node.end!)
  }
}

/** The punctuation between two nodes, without its line breaks. */
const onOneLine = (gap: string): string =>
  gap
    .replace(/,\s*\n\s*(?=[)\]}])/g, '\n')
    .replace(/(?<=[([])\s*\n\s*|\s*\n\s*(?=[)\].]|\?\.)/g, '')
    .replace(/\s*\n\s*/g, ' ')
