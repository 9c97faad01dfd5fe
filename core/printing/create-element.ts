import { isValidIdentifier, type JSXAttribute, type JSXOpeningElement, type Node } from '@babel/types'
import { codeStyleOf, indentAt, stringLiteral, type CodeStyle } from '../syntax/code-style.js'
import type { Edits } from '../syntax/edits.js'
import { isJsx, jsxText, type Jsx } from '../syntax/jsx.js'
import { walk } from '../syntax/walk.js'
import { fits, list, type Item } from './lists.js'
import { Merges, type Part } from './merge.js'

/** The names that replace JSX in one file. Each is worked out, and imported, when it is first asked for. */
export interface Factory {
  element(): string
  fragment(): string
}

type Attribute = JSXOpeningElement['attributes'][number]

/** Prints JSX as calls. Edits already made inside its expressions are kept. */
export class ElementPrinter {
  private readonly style: CodeStyle
  private readonly merges: Merges
  /** The comments before this index are printed already, or lie outside the JSX. */
  private comment = 0

  constructor(
    private readonly edits: Edits,
    private readonly factory: Factory,
  ) {
    this.style = codeStyleOf(edits.script)
    this.merges = new Merges(edits.script)
  }

  /** The call that stands for `node`, laid out for a line that starts with `indent`. */
  print(node: Jsx, indent = indentAt(this.edits.script.text, node.start!)): string {
    if ((this.edits.script.ast.comments![this.comment - 1]?.start ?? -1) > node.start!) this.comment = 0
    this.commentsBefore(node.start!)
    const inner = indent + this.style.step
    const callee = this.factory.element()
    const opening = node.type === 'JSXElement' ? node.openingElement : undefined
    const type = opening ? this.type(opening.name) : this.factory.fragment()
    const isLeaf = node.children.every((child) => child.type === 'JSXText' && !jsxText(child.value))
    const props = opening?.attributes.length
      ? this.props(opening, node.children, isLeaf ? indent : inner, type)
      : undefined

    const items: Item[] = [{ code: type }]
    if (props || !isLeaf) items.push({ code: props ?? 'null' })
    for (const child of node.children) items.push(...this.child(child, inner))
    const comments = this.commentsBefore(node.end!)
    if (comments.length) items.push({ comments })

    const hugs = isLeaf && !comments.length
    const flat = `${callee}(${items.flatMap(({ code }) => code ?? []).join(', ')})`
    return hugs || fits(items, indent + flat) ? flat : `${callee}(${list(items, inner)}\n${indent})`
  }

  private type(name: JSXOpeningElement['name']): string {
    const text = this.edits.textOf(name)
    if (name.type === 'JSXMemberExpression' || text === 'this') return text
    return /^[a-z]/.test(text) || !isValidIdentifier(text, false) ? stringLiteral(text, this.style) : text
  }

  private child(child: Jsx['children'][number], indent: string): Item[] {
    if (child.type === 'JSXText') {
      const text = jsxText(child.value)
      return text ? [{ comments: this.commentsBefore(child.start!), code: stringLiteral(text, this.style) }] : []
    }
    const value = isJsx(child) ? child : child.expression
    if (value.type === 'JSXEmptyExpression') return []
    const comments = this.commentsBefore(value.start!)
    return [{ comments, code: `${child.type === 'JSXSpreadChild' ? '...' : ''}${this.expression(value, indent)}` }]
  }

  private props(opening: JSXOpeningElement, children: Node[], indent: string, type: string): string {
    const inner = indent + this.style.step
    const object = (items: Item[]): string => {
      const flat = `{ ${items.map(({ code }) => code).join(', ')} }`
      return fits(items, `${indent}${type}, ${flat}`) ? flat : `{${list(items, inner)}\n${indent}}`
    }
    const items = opening.attributes.map((attribute) => this.attribute(attribute, inner))
    const trailing = this.commentsBefore(opening.end!)
    const spreads = opening.attributes.some(({ type }) => type === 'JSXSpreadAttribute')
    if (!spreads || this.merges.obstacle(opening))
      return object([...items, ...(trailing.length ? [{ comments: trailing }] : [])])

    const parts: (Part & { items: Item[] })[] = []
    opening.attributes.forEach((attribute, index) => {
      const source = attribute.type === 'JSXSpreadAttribute' ? attribute.argument : undefined
      if (source || parts.at(-1)?.source || !parts.length) parts.push({ source, values: [], items: [] })
      parts.at(-1)!.values.push(attribute)
      parts.at(-1)!.items.push(items[index]!)
    })
    const above = (comments: string[] = []): string => comments.map((comment) => `${comment}\n${inner}`).join('')
    const texts = parts.map(({ source, items: [item, ...rest] }) =>
      source ? above(item!.comments) + item!.code!.slice('...'.length) : object([item!, ...rest]),
    )
    texts.push(`${texts.pop()}${trailing.length ? ` ${above(trailing)}` : ''}`)
    // `createElement` copies the props, so a lone spread needs no copy of its own, unless a child may change it.
    if (parts.length === 1 && !this.merges.barriers([...parts, { values: children }]).size) return texts[0]!
    const barriers = this.merges.barriers(parts)
    const joined = texts.map((text, index) => `${text}${barriers.has(index + 1) ? ')' : ''}`).join(', ')
    return `${'Object.assign('.repeat(barriers.size + 1)}${parts[0]!.source ? '{}, ' : ''}${joined})`
  }

  private attribute(attribute: Attribute, indent: string): Item {
    if (attribute.type === 'JSXSpreadAttribute') {
      const comments = this.commentsBefore(attribute.argument.start!)
      return { comments, code: `...${this.expression(attribute.argument, indent)}` }
    }
    const { name, value } = attribute
    const inside = value?.type === 'JSXExpressionContainer' ? value.expression : value
    const comments = this.commentsBefore((inside ?? attribute).start!)
    const written = this.edits.textOf(name)
    const key = isValidIdentifier(written, false) ? written : stringLiteral(written, this.style)
    const code = this.value(value, indent)
    return { comments, code: code === key && inside?.type === 'Identifier' ? key : `${key}: ${code}` }
  }

  private value(value: JSXAttribute['value'], indent: string): string {
    if (!value) return 'true'
    // A JSX string has entities and no escapes, so its text cannot be kept as it is.
    if (value.type === 'StringLiteral') return stringLiteral(value.value, this.style)
    return this.expression(value.type === 'JSXExpressionContainer' ? value.expression : value, indent)
  }

  /** The expression's own text, moved to `indent`, with the JSX in it converted. */
  private expression(node: Node, indent: string): string {
    const from = indentAt(this.edits.script.text, node.start!)
    let [code, position] = ['', node.start!]
    const copyTo = (end: number, verbatim = false): void => {
      const text = end > position ? this.edits.slice(position, end) : ''
      code += verbatim ? text : text.replaceAll(`\n${from}`, `\n${indent}`)
      position = end
    }
    const fixed: Node[] = []
    walk(node, (found) => {
      if (isJsx(found) || found.type === 'TemplateElement' || found.type === 'StringLiteral') fixed.push(found)
      return !isJsx(found)
    })
    for (const found of fixed.sort((a, b) => a.start! - b.start!)) {
      if (isJsx(found)) {
        copyTo(found.start!)
        code += spaceAfter(code) + this.print(found, code.includes('\n') ? indentAt(code, code.length) : indent)
        position = found.end!
      } else if (found.loc!.start.line !== found.loc!.end.line) {
        // White space inside a literal is part of its value.
        copyTo(found.start!)
        copyTo(found.end!, true)
      }
    }
    copyTo(node.end!)
    this.commentsBefore(node.end!)
    return node.type === 'SequenceExpression' ? `(${code})` : code
  }

  private commentsBefore(position: number): string[] {
    const { text, ast } = this.edits.script
    const found: string[] = []
    for (let next; (next = ast.comments![this.comment]) && next.end! <= position; this.comment++)
      found.push(text.slice(next.start!, next.end!))
    return found
  }
}

/** `return<a/>` is legal, and `returnReact` is not. */
export const spaceAfter = (code: string): string => (/[\w$]/.test(code.at(-1) ?? '') ? ' ' : '')
