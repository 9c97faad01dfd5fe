// The text of terms and of copied code, with no more parentheses than it needs.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { isIdentifierName, property, quote } from '../../../core/analysis/names.js'
import { child } from '../../../core/analysis/shapes.js'
import { nameAt, type Source } from '../../../core/analysis/source.js'
import { childrenOf } from '../../../core/syntax/walk.js'
import { settled } from '../read/expr.js'
import type { SourceTerm, Term } from './term.js'

/** How tightly an expression binds. */
export const [SEQUENCE, ASSIGNMENT, NULLISH, OR, AND, BINARY, ARITHMETIC, UNARY, PRIMARY] = [0, 1, 2, 3, 4, 5, 6, 7, 8]

export interface Code {
  text: string
  precedence: number
}

const LOGICAL: Record<string, number> = { '??': NULLISH, '||': OR, '&&': AND }

export const primary = (text: string): Code => ({ text, precedence: PRIMARY })
export const atLeast = ({ text, precedence }: Code, needed: number): string =>
  precedence < needed ? `(${text})` : text

export function precedenceOf(node: Node): number {
  if (node.type === 'LogicalExpression') return LOGICAL[node.operator]!
  if (node.type === 'SequenceExpression') return SEQUENCE
  if (node.type === 'BinaryExpression') return /^[-+*/%]/.test(node.operator) ? ARITHMETIC : BINARY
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

/** The punctuation between two nodes, without its line breaks. */
const onOneLine = (gap: string): string =>
  gap
    .replace(/,\s*\n\s*(?=[)\]}])/g, '\n')
    .replace(/(?<=[([])\s*\n\s*|\s*\n\s*(?=[)\].]|\?\.)/g, '')
    .replace(/\s*\n\s*/g, ' ')

/** A node's own text, with `codeAt` for its children. For a template it is all on one line. */
export function copyOf(source: Source, path: NodePath, codeAt: (path: NodePath) => Code, forTemplate = false): string {
  const { node } = path
  const { text } = source.script
  if (path.isObjectProperty() && path.node.shorthand) {
    const [key, value] = [nameAt(child(path, 'key')), atLeast(codeAt(child(path, 'value')), ASSIGNMENT)]
    const isSame = value === key || value.startsWith(`${key} =`)
    return isSame ? value : `${key}: ${value}`
  }
  const children = childrenOf(node).sort((a, b) => a.start! - b.start!)
  const isText = !children.length || path.isTemplateLiteral()
  const gap = (from: number, to: number): string =>
    forTemplate && !isText ? onOneLine(text.slice(from, to)) : text.slice(from, to)

  let printed = ''
  let at = node.start!
  for (const inner of children) {
    const innerPath = source.pathOf(inner)
    const code = codeAt(innerPath)
    const startsBlock =
      innerPath.key === 'body' &&
      inner.type !== 'BlockStatement' &&
      path.isArrowFunctionExpression() &&
      code.text.startsWith('{') &&
      !inner.extra?.parenthesized
    const before = gap(at, inner.start!)
    // A statement that goes takes its line with it.
    printed += code.text || !innerPath.isStatement() ? before : before.replace(/\n[ \t]*$/, '')
    if (startsBlock) printed += `(${code.text})`
    else printed += code.precedence === precedenceOf(inner) ? code.text : atLeast(code, neededAt(innerPath))
    at = inner.end!
  }
  return printed + gap(at, node.end!)
}

function accessOf(key: string | number, optional?: boolean): string {
  if (typeof key === 'string' && isIdentifierName(key)) return `${optional ? '?.' : '.'}${key}`
  return `${optional ? '?.' : ''}[${typeof key === 'string' ? quote(key) : key}]`
}

/** Prints the terms of one source file. Only a script can print code that has not been placed, and gives `inScript`. */
export class TermPrinter {
  constructor(
    private readonly source: Source,
    private readonly inScript?: (term: SourceTerm) => Code,
  ) {}

  /** The term as it would stand among a call's arguments, or wherever code has to bind as tightly as `needed`. */
  print(term: Term, needed = ASSIGNMENT): string {
    return atLeast(this.code(term), needed)
  }

  code(term: Term): Code {
    const list = (terms: Term[]): string => terms.map((item) => this.print(item)).join(', ')
    switch (term.kind) {
      case 'source':
        return this.inScript!(term)
      case 'copy':
        return this.copy(term.path, term.parts)
      case 'name':
        return primary(term.name)
      case 'variable':
        return primary(settled(term.variable).name!)
      case 'literal':
        if (typeof term.value === 'number') return { text: String(term.value), precedence: UNARY }
        return primary(typeof term.value === 'string' ? quote(term.value) : String(term.value))
      case 'not':
        return { text: `!${this.print(term.operand, UNARY)}`, precedence: UNARY }
      case 'binary': {
        const precedence = LOGICAL[term.operator] ?? BINARY
        // `??` may not be mixed with `||` or `&&`.
        const needed = { [BINARY]: ARITHMETIC, [NULLISH]: BINARY }[precedence] ?? precedence
        return {
          text: `${this.print(term.left, needed)} ${term.operator} ${this.print(term.right, needed)}`,
          precedence,
        }
      }
      case 'conditional': {
        const text = `${this.print(term.test, NULLISH)} ? ${this.print(term.yes)} : ${this.print(term.no)}`
        return { text, precedence: ASSIGNMENT }
      }
      case 'member':
        return primary(this.print(term.object, PRIMARY) + accessOf(term.key, term.optional))
      case 'call':
        return primary(`${this.print(term.callee, PRIMARY)}(${list(term.values)})`)
      case 'arrow': {
        const body = this.print(term.body)
        const needsParentheses = term.body.kind === 'assignment' || body.startsWith('{')
        return {
          text: `(${term.params.join(', ')}) => ${needsParentheses ? `(${body})` : body}`,
          precedence: ASSIGNMENT,
        }
      }
      case 'assignment':
        return { text: `${this.print(term.target)} = ${this.print(term.value)}`, precedence: ASSIGNMENT }
      case 'object':
        return primary(`{ ${term.entries.map(([key, value]) => property(key, this.print(value))).join(', ')} }`)
      case 'array':
        return primary(`[${list(term.items)}]`)
    }
  }

  private copy(path: NodePath, parts: ReadonlyMap<Node, Term>): Code {
    const codeAt = (inner: NodePath): Code => {
      const part = parts.get(inner.node)
      return part ? this.code(part) : this.copy(inner, parts)
    }
    return { text: copyOf(this.source, path, codeAt, true), precedence: precedenceOf(path.node) }
  }
}
