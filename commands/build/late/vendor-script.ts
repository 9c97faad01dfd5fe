// Divides a script of packages, so that one which only late code uses need not load with those that share its script.
import type { Binding, NodePath } from '@babel/traverse'
import { isExpression, type ArrowFunctionExpression, type Node } from '@babel/types'
import { linksOf } from '../../../core/linking/links.js'
import { depthFirst } from '../../../core/project/depth-first.js'
import { Edits } from '../../../core/syntax/edits.js'
import { editedUnit, type Unit } from '../unit.js'
import { closureOf, roleOf, statementsOf } from './bundle-statements.js'
import { LATE, pieceOf, type Divided, type Piece } from './piece.js'

interface Statement {
  node: Node
  piece: Piece
}

class VendorScript implements Divided {
  readonly pieces: Piece[]
  /** All that runs as the script loads, which keeps its order. */
  private readonly effects: Piece
  /** The packages' styles keep their place among the page's. */
  private readonly styles: Piece | undefined
  private readonly statements: Statement[] = []
  private readonly bindings: Binding[]

  constructor(
    private readonly unit: Unit,
    private readonly closure: NodePath<ArrowFunctionExpression>,
    namespace: string | undefined,
  ) {
    const { scope } = closure
    this.bindings = Object.values(scope.bindings)
    this.effects = pieceOf(unit)
    this.styles = unit.script.ast.program.body.length > 1 ? pieceOf(unit, { isRoot: true }) : undefined

    const filled = new Map<Piece, Binding>()
    for (const node of statementsOf(closure.node)) {
      const role = roleOf(node, scope, namespace)
      const piece = role.kind === 'effect' ? this.effects : pieceOf(unit)
      if (role.kind === 'exports') filled.set(piece, scope.getOwnBinding(role.variable)!)
      if (role.kind === 'key') {
        piece.provides.push(role.key)
        piece.siblings.add(this.effects)
      }
      this.statements.push({ node, piece })
    }
    const inside = [...new Set([this.effects, ...this.statements.map(({ piece }) => piece)])]
    this.pieces = this.styles ? [this.styles, ...inside] : inside

    for (const binding of this.bindings) this.linkUsesOf(binding)
    for (const [piece, { identifier }] of filled) this.pieceAt(identifier).siblings.add(piece)
    const links = linksOf(unit.script, namespace)
    const lazyKeys = new Set(inside.flatMap(({ provides }) => provides))
    this.effects.provides = [...links.provides.keys()].filter((key) => !lazyKeys.has(key))
    for (const { key, node } of links.uses) this.pieceAt(node).reads.push(key)

    // A declaration that nothing uses must not draw the script into the first file.
    const entries = inside.filter((piece) => piece === this.effects || piece.provides.length)
    const used = depthFirst(entries, { next: ({ siblings }) => siblings })
    for (const piece of inside) if (!used.has(piece)) this.effects.siblings.add(piece)
  }

  /** A variable of another file is read through a function, since a module sets its variables only when it runs. */
  unitFor(kept: Set<Piece>): Unit {
    if (this.pieces.every((piece) => kept.has(piece))) return this.unit
    const edits = new Edits(this.unit.script)
    const isKept = (node: Node): boolean => kept.has(this.pieceAt(node))
    const [taken, given]: [string[], string[]] = [[], []]
    for (const { identifier, referencePaths } of this.bindings) {
      const { name } = identifier
      const across = referencePaths.filter(({ node }) => isKept(node) !== isKept(identifier))
      if (!across.length) continue
      if (isKept(identifier)) given.push(`${name}:()=>${name}`)
      else taken.push(name)
      for (const { node, parent } of isKept(identifier) ? [] : across) {
        const isShorthand = parent.type === 'ObjectProperty' && parent.shorthand
        edits.prependRight(node.start!, isShorthand ? `${name}:(` : '(').appendLeft(node.end!, '())')
      }
    }
    const shared = `(${LATE}.shared[${JSON.stringify(this.unit.file)}]??={})`
    this.keepOnly(kept, edits, `var{${taken}}=${shared};Object.assign(${shared},{${given}})`)
    return { ...editedUnit(this.unit, edits), wrapper: undefined }
  }

  /** Removes the statements of other pieces, and starts the closure with `head`. */
  private keepOnly(kept: Set<Piece>, edits: Edits, head: string): void {
    const { body } = this.closure.node
    const closureStart = this.closure.getStatementParent()!.node.start!
    if (this.styles && !kept.has(this.styles)) edits.remove(0, closureStart)
    let position = (body.type === 'BlockStatement' && body.directives.at(-1)?.end) || body.start! + 1
    edits.appendLeft(position, head)
    for (const { node } of this.statements.filter(({ piece }) => kept.has(piece))) {
      edits.remove(position, node.start!)
      // Parentheses round an expression are no part of its range, and it may need them.
      if (isExpression(node)) edits.prependRight(node.start!, ';(').appendLeft(node.end!, ')')
      else edits.prependRight(node.start!, node.type === 'VariableDeclarator' ? ';var ' : ';')
      position = node.end!
    }
    edits.remove(position, body.end! - 1)
  }

  /** Code that sets a variable has to be in the variable's own file. */
  private linkUsesOf({ identifier, referencePaths, constantViolations }: Binding): void {
    const owner = this.pieceAt(identifier)
    for (const { node } of [...referencePaths, ...constantViolations]) this.pieceAt(node).siblings.add(owner)
    for (const { node } of constantViolations) owner.siblings.add(this.pieceAt(node))
  }

  private pieceAt({ start }: Node): Piece {
    let [low, high] = [0, this.statements.length - 1]
    while (low < high) {
      const middle = Math.ceil((low + high) / 2)
      if (this.statements[middle]!.node.start! <= start!) low = middle
      else high = middle - 1
    }
    return this.statements[low]?.piece ?? this.effects
  }
}

/** Nothing, if the script is not as vendoring writes it, or may reach its variables by `eval`. */
export function divideVendor(unit: Unit, namespace: string | undefined): Divided | undefined {
  const closure = closureOf(unit.script)
  if (!closure || closure.scope.hasGlobal('eval')) return undefined
  return new VendorScript(unit, closure, namespace)
}
