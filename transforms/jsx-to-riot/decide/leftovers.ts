import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { child, isMember } from '../../../core/analysis/shapes.js'
import { bindingAt } from '../../../core/analysis/source.js'
import { isJsx } from '../../../core/syntax/jsx.js'
import { walk } from '../../../core/syntax/walk.js'
import { isLengthOf, methodBoundBy } from '../read/definitions.js'
import { EMPTY_ENV, type Env, type Expr } from '../read/expr.js'
import type { Reader } from '../read/reader.js'
import { isDefinition } from '../read/statements.js'
import { partsOf } from './spots.js'

/** Code that is printed as code. JSX in it becomes a value. */
export class Leftovers {
  readonly nodes = new Set<Node>()
  /** The names and members that a template only takes as true or false. */
  readonly tests = new Set<Node>()
  readonly markup: NodePath[] = []

  constructor(private readonly reader: Reader) {}

  addCode(root: Node, env: Env = EMPTY_ENV): void {
    const { source, definitions } = this.reader
    walk(root, (node) => {
      if (this.nodes.has(node) && !env.aliases.size) return false
      const path = source.pathOf(node)
      if (
        !path ||
        (path.isStatement() &&
          (methodBoundBy(path) || (node !== root && path.inList && isDefinition(this.reader, path))))
      )
        return false
      if (isJsx(node) && !this.nodes.has(node)) this.markup.push(path)
      this.nodes.add(node)
      if (node.type !== 'Identifier' && !isMember(path)) return true
      const binding = bindingAt(path)
      const alias = binding && env.aliases.get(binding)
      const definition = !alias && binding?.identifier !== node && !isLengthOf(path) ? definitions.at(path) : undefined
      if (alias) this.addExpr(alias)
      else if (definition?.kind === 'assigned')
        [definition.initial, definition.statement].forEach(({ node }) => node && this.addCode(node))
      else if (definition) this.addCode((definition.kind === 'value' ? definition.value : definition.fn).node)
      return true
    })
  }

  addExpr(expr: Expr): void {
    if (expr.kind === 'source') this.addCode(expr.path.node, expr.env)
    else for (const part of partsOf(expr)) this.addExpr(part)
  }

  addTest(expr: Expr): void {
    if (expr.kind === 'not' || (expr.kind === 'binary' && /^(&&|\|\|)$/.test(expr.operator)))
      return partsOf(expr).forEach((part) => this.addTest(part))
    if (expr.kind !== 'source') return this.addExpr(expr)
    const { path, env } = expr
    const isLogic =
      path.isUnaryExpression({ operator: '!' }) || (path.isLogicalExpression() && path.node.operator !== '??')
    if (isLogic)
      for (const key of path.isUnaryExpression() ? ['argument'] : ['left', 'right'])
        this.addTest({ kind: 'source', path: child(path, key), env })
    else if (this.reader.isProp(expr)) this.tests.add(path.node)
    else this.addExpr(expr)
  }
}
