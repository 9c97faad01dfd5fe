// The top level of a bundle of packages, as esbuild writes it when it does not minify: every name there is unique.
import type { Node, Program } from '@babel/types'
import { exportedName, keyOf } from '../syntax/names.js'
import { contains, walk } from '../syntax/walk.js'

export class BundledCode {
  /** What each name is declared as: a value, a function, a class or an import. */
  readonly values = new Map<string, Node>()
  /** The code for each export that the app takes by name, under `package#export`. */
  readonly exports = new Map<string, Node>()
  /** What else runs at the top level. */
  readonly effects: Node[] = []

  /** `holders` are the variables that hold all of React. */
  constructor(
    program: Program,
    private readonly holders: Set<string>,
  ) {
    for (const statement of program.body) this.read(statement)
  }

  private read(node: Node): void {
    if (node.type === 'ExpressionStatement') this.read(node.expression)
    else if (node.type === 'SequenceExpression') for (const part of node.expressions) this.read(part)
    else if (node.type === 'VariableDeclaration') for (const part of node.declarations) this.read(part)
    else if (node.type === 'ImportDeclaration')
      for (const part of node.specifiers) this.values.set(part.local.name, part)
    else if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier')
      this.values.set(node.id.name, node.init ?? node)
    else if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration')
      this.values.set(node.id!.name, node)
    else if (!this.readExports(node)) this.effects.push(node)
  }

  /** The bundle's entry has `App.vendor[package] = { … }` for each package. */
  private readExports(node: Node): boolean {
    if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return false
    if (keyOf(node.left.object) !== 'vendor') return false
    for (const item of node.right.type === 'ObjectExpression' ? node.right.properties : [])
      if (item.type === 'ObjectProperty') this.exports.set(`${keyOf(node.left)}#${keyOf(item)}`, item.value)
    return true
  }

  /** Follows a name to its declaration, through any aliases. */
  valueOf(node: Node): Node {
    const value = node.type === 'Identifier' ? this.values.get(node.name) : undefined
    return value && value !== node ? this.valueOf(value) : node
  }

  /** The export of React that a node is. */
  apiAt(node: Node): string | undefined {
    if (node.type === 'ImportSpecifier') return exportedName(node.imported)
    const isHolder = (part: Node): boolean => part.type === 'Identifier' && this.holders.has(part.name)
    return node.type === 'MemberExpression' && contains(node.object, isHolder) ? keyOf(node) : undefined
  }
}

/** The variables that a node names. A local one may be taken for one of the top level, which errs on the safe side. */
export function namesIn(node: Node): string[] {
  const names = new Set<string>()
  walk(node, (part, parent) => {
    const isMemberName = parent?.type === 'MemberExpression' && parent.property === part && !parent.computed
    if (part.type === 'Identifier' && !isMemberName) names.add(part.name)
  })
  return [...names]
}
