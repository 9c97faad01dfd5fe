import { isClass, isFunction, type Node, type Statement } from '@babel/types'
import { childrenOf } from '../../core/syntax/walk.js'
import { assignParameterProperties, eraseClassHead, eraseModifiers, isTypeMember } from './classes.js'
import { isTypeStatement, namesDeclaredBy, unwrapped } from './declarations.js'
import { convertEnum } from './enums.js'
import type { Eraser } from './eraser.js'
import { convertNamespace } from './namespaces.js'

const ANNOTATIONS = new Set(['TSTypeAnnotation', 'TypeAnnotation', 'InferredPredicate', 'DeclaredPredicate'])
const TYPE_PARAMETERS = /^(TS)?TypeParameter(Declaration|Instantiation)$/
const NEEDS_NO_PARENTHESES = new Set([
  'Identifier',
  'ThisExpression',
  'MemberExpression',
  'ArrayExpression',
  'CallExpression',
])

/** Walks one script, and erases every type in it. */
export class Stripper {
  constructor(
    private readonly eraser: Eraser,
    private readonly emptyStatements: Set<Statement>,
    private readonly keepsFields: boolean,
  ) {}

  isErased(node: Node): boolean {
    return isTypeStatement(node) || this.emptyStatements.has(node as Statement) || isTypeMember(node, this.keepsFields)
  }

  visit(node: Node, parent?: Node): void {
    const { eraser } = this
    if (node.type === 'ImportSpecifier' || node.type === 'ExportSpecifier') return
    if (ANNOTATIONS.has(node.type)) return eraser.eraseBack(node.start!, node.end!)
    if (node.type === 'Variance') return void eraser.remove(node.start!, node.end!)
    if (TYPE_PARAMETERS.test(node.type))
      return parent?.type === 'ArrowFunctionExpression'
        ? eraser.eraseOn(node.start!, node.end!)
        : void eraser.remove(node.start!, node.end!)
    if (this.isErased(node)) return this.eraseStatement(node, parent!)

    const erased = this.eraseOwnSyntax(node, parent)
    for (const child of childrenOf(node)) if (!erased.includes(child)) this.visit(child, node)
    if (isClass(node)) assignParameterProperties(eraser, node)
    if ('body' in node && Array.isArray(node.body)) this.convertDeclarations(node.body)
    if (node.type === 'SwitchCase') this.convertDeclarations(node.consequent)
  }

  private eraseStatement(node: Node, parent: Node): void {
    const isListed = parent.type === 'SwitchCase' || ('body' in parent && Array.isArray(parent.body))
    if (!isListed) return this.eraser.replaceNode(node, ';')
    this.eraser.eraseLines(node)
    this.eraser.guard(node.end!, parent.type === 'ClassBody' ? '[*' : undefined)
  }

  /** Erases what belongs to the node itself. Returns the children that went with it. */
  private eraseOwnSyntax(node: Node, parent?: Node): Node[] {
    const { eraser } = this
    const mark = (position: number): void => {
      const at = eraser.tokenAfter(position, ']')
      if ('?!'.includes(eraser.original[at]!)) eraser.remove(at, at + 1)
    }
    if (isFunction(node)) {
      const [first] = node.params
      if (first?.type === 'Identifier' && first.name === 'this')
        eraser.eraseItem(first, node.params, (item) => item === first)
    }
    switch (node.type) {
      case 'Identifier':
      case 'ObjectPattern':
      case 'ArrayPattern':
        if (node.optional) {
          const at = eraser.original.lastIndexOf('?', node.typeAnnotation?.start ?? node.end! - 1)
          eraser.remove(at, at + 1)
        }
        break
      case 'VariableDeclarator':
        if (node.definite && node.id.type === 'Identifier') mark(node.id.start! + node.id.name.length)
        break
      case 'ClassProperty':
      case 'ClassPrivateProperty':
      case 'ClassAccessorProperty':
      case 'ClassMethod':
      case 'ClassPrivateMethod':
        eraseModifiers(eraser, node, node.key)
        mark(node.key.end!)
        break
      case 'TSParameterProperty':
        eraseModifiers(eraser, node, node.parameter)
        break
      case 'ClassDeclaration':
      case 'ClassExpression':
        eraseClassHead(eraser, node)
        return node.implements ?? []
      case 'TSNonNullExpression':
        eraser.remove(node.end! - 1, node.end!)
        break
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
        eraser.eraseBack(eraser.tokenAfter(node.expression.end!, ')'), node.end!)
        this.dropParentheses(node, parent)
        return [node.typeAnnotation]
      case 'TypeCastExpression':
        this.dropParentheses(node, parent)
        break
      case 'TSTypeAssertion':
        eraser.eraseOn(node.start!, eraser.tokenAfter(node.typeAnnotation.end!) + 1)
        if (node.expression.type === 'ObjectExpression' && parent?.type === 'ArrowFunctionExpression')
          eraser.prependRight(node.expression.start!, '(').appendLeft(node.end!, ')')
        this.dropParentheses(node, parent)
        return [node.typeAnnotation]
      case 'ExpressionStatement':
      case 'VariableDeclaration':
        // A statement that ended in a type needed no semicolon.
        if (eraser.original[node.end! - 1] !== ';' && !parent?.type.startsWith('For')) eraser.guard(node.end!)
        break
      case 'TSImportEqualsDeclaration': {
        const keyword = eraser.original.lastIndexOf('import', node.id.start! - 1)
        eraser.overwrite(keyword, keyword + 'import'.length, 'const')
        break
      }
      case 'TSExportAssignment':
        eraser.overwrite(node.start!, node.start! + 'export'.length, 'module.exports')
    }
    return []
  }

  /** `(a as B).c` needs no parentheses once it is `a.c`. */
  private dropParentheses(node: Node & { expression: Node }, parent?: Node): void {
    const { eraser } = this
    const opening = node.extra?.parenStart as number | undefined
    let inner = node.expression
    while (inner.type === 'TSAsExpression' || inner.type === 'TSNonNullExpression') inner = inner.expression
    const isTight =
      opening === node.start! - 1 &&
      eraser.original[node.end!] === ')' &&
      !/\w/.test(eraser.original[opening - 1] ?? '')
    const startsWithName = /[\w$]/.test(eraser.original[inner.start!]!) && !inner.extra?.parenthesized
    if (
      isTight &&
      startsWithName &&
      NEEDS_NO_PARENTHESES.has(inner.type) &&
      parent?.type !== 'NewExpression' &&
      !/\w/.test(eraser.original[node.end! + 1] ?? '')
    )
      eraser.remove(opening, opening + 1).remove(node.end!, node.end! + 1)
  }

  /** Enums and namespaces have values, and may extend a declaration before them. */
  private convertDeclarations(statements: Node[]): void {
    for (const [index, statement] of statements.entries()) {
      const node = unwrapped(statement)
      if ((node.type !== 'TSEnumDeclaration' && node.type !== 'TSModuleDeclaration') || this.isErased(statement))
        continue
      const [name] = namesDeclaredBy(node)
      const earlier = statements
        .slice(0, index)
        .filter((other) => !this.isErased(other) && namesDeclaredBy(other).includes(name!))
      if (earlier.length && node !== statement) this.eraser.remove(statement.start!, node.start!)
      if (node.type === 'TSEnumDeclaration') convertEnum(this.eraser, node, !earlier.length)
      else convertNamespace(this.eraser, node, earlier.map(unwrapped))
    }
  }
}
