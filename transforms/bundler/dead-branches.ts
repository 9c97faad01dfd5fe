import { getBindingIdentifiers, isFunction, type Node } from '@babel/types'
import { dottedName } from '../../core/project/imports.js'
import type { Edits } from '../../core/syntax/edits.js'
import type { Script } from '../../core/syntax/parse.js'
import { contains, walk } from '../../core/syntax/walk.js'

export type Known = { value: unknown } | undefined

export const isHot = (name: string | undefined): boolean =>
  /^(module\.hot|import\.meta\.(hot|webpackHot|vitest))$/.test(name ?? '')

/** The value of a test in a production build, if it is the same in all of them. */
function evaluate(node: Node, valueOf: (name: string) => Known): Known {
  if (node.type === 'StringLiteral' || node.type === 'BooleanLiteral') return { value: node.value }
  if (node.type === 'UnaryExpression' && node.operator === '!') {
    const argument = evaluate(node.argument, valueOf)
    return argument && { value: !argument.value }
  }
  if (node.type === 'BinaryExpression' && /^[!=]==?$/.test(node.operator)) {
    const [left, right] = [evaluate(node.left, valueOf), evaluate(node.right, valueOf)]
    const comparable = left && right && typeof left.value === typeof right.value
    return comparable ? { value: (left.value === right.value) === node.operator.startsWith('=') } : undefined
  }
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const left = evaluate(node.left, valueOf)
    return left && Boolean(left.value) === (node.operator === '&&') ? evaluate(node.right, valueOf) : left
  }
  const name = dottedName(node)
  return isHot(name) ? { value: undefined } : name ? valueOf(name) : undefined
}

const loadsModule = (node: Node): boolean =>
  contains(
    node,
    (inner) =>
      inner.type === 'Import' || isHot(dottedName(inner)) || (inner.type === 'Identifier' && inner.name === 'require'),
  )

/** `isTest ? Card : connect(…)(Card)`. A tag has one definition, so the choice is made now. */
function wrapsInSomeBuilds(node: Node): boolean {
  const wraps = (outer: Node, inner: Node): boolean =>
    inner.type === 'Identifier' &&
    /^[A-Z]/.test(inner.name) &&
    outer.type === 'CallExpression' &&
    outer.arguments.some((given) => dottedName(given) === inner.name)
  return (
    node.type === 'ConditionalExpression' &&
    (wraps(node.consequent, node.alternate) || wraps(node.alternate, node.consequent))
  )
}

const chainStartsHot = (node: Node): boolean =>
  isHot(dottedName(node)) ||
  ('callee' in node && chainStartsHot(node.callee)) ||
  ('object' in node && chainStartsHot(node.object))

/** Variables that a branch declares with `var` exist whether or not it runs. */
function varsReadOutside(branch: Node, { ast }: Script): string[] {
  const names: string[] = []
  walk(branch, (node) => {
    if (node.type === 'VariableDeclaration' && node.kind === 'var')
      names.push(...Object.keys(getBindingIdentifiers(node)))
    return !isFunction(node)
  })
  const isOutside = (node: Node): boolean => node.start! < branch.start! || node.start! >= branch.end!
  return names.filter((name) =>
    contains(ast.program, (node) => node.type === 'Identifier' && node.name === name && isOutside(node)),
  )
}

/**
 * Removes hot reloading, and branches that load modules only in development. The bundler dropped those, so their
 * modules need not exist. Any other test stays, and follows env.js, unless it only decides whether to wrap a component.
 * Returns the nodes that are gone.
 */
export function dropDeadBranches(edits: Edits, valueOf: (name: string) => Known): Set<Node> {
  const gone = new Set<Node>()
  const removeStatement = (node: Node, parent: Node): void => {
    gone.add(node)
    if (parent.type === 'IfStatement' && parent.alternate === node) edits.remove(parent.consequent.end!, node.end!)
    else if (
      'body' in parent &&
      Array.isArray(parent.body) &&
      !/^\s*[([`]/.test(edits.original.slice(node.end!, node.end! + 200))
    )
      edits.removeStatement(node)
    else edits.replaceNode(node, ';')
  }
  const keepOnly = (node: Node, kept: Node, lost: (Node | null | undefined)[]): void => {
    const [opening, closing] = node.type === 'IfStatement' ? ['', ''] : ['(', ')']
    edits.overwrite(node.start!, kept.start!, opening)
    if (kept.end! < node.end!) edits.overwrite(kept.end!, node.end!, closing)
    else edits.appendLeft(node.end!, closing)
    for (const other of lost) if (other) gone.add(other)
  }
  const deadAnd = (node: Node): Known => {
    if (node.type !== 'LogicalExpression' || node.operator !== '&&') return undefined
    const test = evaluate(node.left, valueOf)
    return test && !test.value && loadsModule(node) ? test : undefined
  }

  walk(edits.script.ast.program, (node, parent) => {
    if (gone.has(node)) return false
    if (node.type === 'ExpressionStatement') {
      const { expression } = node
      if (chainStartsHot(expression) || deadAnd(expression)) removeStatement(node, parent!)
    } else if (deadAnd(node)) {
      edits.replaceNode(node, JSON.stringify(deadAnd(node)!.value) ?? 'undefined')
      gone.add(node)
    } else if (node.type === 'IfStatement' || node.type === 'ConditionalExpression') {
      const test = evaluate(node.test, valueOf)
      const [live, dead] = test?.value ? [node.consequent, node.alternate] : [node.alternate, node.consequent]
      if (!test || !dead || !(loadsModule(dead) || loadsModule(node.test) || wrapsInSomeBuilds(node))) return true
      const shared = varsReadOutside(dead, edits.script)
      if (shared.length) {
        edits.replaceNode(dead, `{ var ${shared.join(', ')} }`)
        gone.add(dead)
      } else if (live) keepOnly(node, live, [node.test, dead])
      else removeStatement(node, parent!)
    }
    return !gone.has(node)
  })
  return gone
}
