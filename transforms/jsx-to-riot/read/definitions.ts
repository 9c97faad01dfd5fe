// Variables, helpers and render methods that hold JSX, and that a template can take in where they are used.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import type { Facts } from '../../../core/analysis/components/facts.js'
import {
  child,
  childList,
  containsOwn,
  holdsJsx,
  isCall,
  isFunctionNode,
  methodCalledBy,
  thisMemberAt,
  walkOwn,
} from '../../../core/analysis/shapes.js'
import { bindingAt, isTopLevel, isWithin, usesOf, valueOf, type Source } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { contains, walk } from '../../../core/syntax/walk.js'
import { hasEffect, isRepeatable } from './aliases.js'

export type Definition =
  | { kind: 'function'; fn: NodePath }
  | { kind: 'value'; value: NodePath }
  /** `let view`, and then one `if` or `switch` that does nothing but assign to it. */
  | { kind: 'assigned'; binding: Binding; initial: NodePath; statement: NodePath }

/** Whether the value at `path` only ever goes into markup, as far as its surroundings show. */
function goesIntoMarkup(path: NodePath): boolean {
  const parent = path.parentPath!
  if (parent.isJSXExpressionContainer() || parent.isReturnStatement() || path.key === 'body') return true
  if (parent.isConditionalExpression()) return path.key !== 'test' && goesIntoMarkup(parent)
  if (parent.isLogicalExpression()) return path.key === 'right' && goesIntoMarkup(parent)
  if (path.key === 'callee' || (path.key === 0 && methodCalledBy(parent) === 'map')) return goesIntoMarkup(parent)
  return path.key === 'init' || (path.key === 'right' && parent.isAssignmentExpression())
}

export const isLengthOf = (use: NodePath): boolean => use.key === 'object' && keyOf(use.parent) === 'length'

export class Definitions {
  private readonly known = new Map<Binding | Node, Definition | undefined>()

  constructor(
    private readonly facts: Facts,
    private readonly source: Source,
  ) {}

  /** What the name or `this.method` at `path` stands for, if that is markup. */
  at(path: NodePath): Definition | undefined {
    const method = thisMemberAt(path)
    if (method !== undefined) return this.ofMethod(path, method)
    const binding = bindingAt(path)
    return binding && this.of(binding)
  }

  of(binding: Binding): Definition | undefined {
    if (!this.known.has(binding)) {
      this.known.set(binding, undefined)
      const uses = usesOf(binding)
      const isComponent = this.facts.componentFrom({ kind: 'binding', script: this.source.script, binding })
      if (uses.length && !isComponent && binding.kind !== 'param') this.known.set(binding, this.define(binding, uses))
    }
    return this.known.get(binding)
  }

  /** Whether the code at `path` has JSX in it, or names something that does. */
  holdsMarkup(path: NodePath): boolean {
    const namesMarkup = (node: Node): boolean =>
      (node.type === 'Identifier' || node.type === 'MemberExpression') &&
      !isLengthOf(this.source.pathOf(node)) &&
      this.at(this.source.pathOf(node)) !== undefined
    return holdsJsx(path.node) || contains(path.node, namesMarkup)
  }

  private define(binding: Binding, uses: NodePath[]): Definition | undefined {
    const value = valueOf(binding)
    if (!value) return uses.every(goesIntoMarkup) ? this.defineAssigned(binding, uses) : undefined
    const isList = methodCalledBy(value) === 'map'
    if (value.isClass() || !uses.every((use) => goesIntoMarkup(use) || (isList && isLengthOf(use)))) return undefined
    if (!this.holdsMarkup(value)) return undefined
    if (value.isFunction())
      return contains(value.node, this.source.isHookCall) ? undefined : { kind: 'function', fn: value }
    const isSteady = isTopLevel(binding) ? isRepeatable(this.source, value.node) : !hasEffect(this.source, value.node)
    return isSteady && !this.readsWhatChanges(value) ? { kind: 'value', value } : undefined
  }

  /** Inlining moves code to a later time, when a variable that is assigned to after it may have changed. */
  private readsWhatChanges(path: NodePath): boolean {
    let found = false
    walkOwn(path.node, (node) => {
      const binding = node.type === 'Identifier' ? bindingAt(this.source.pathOf(node) ?? path) : undefined
      found ||= Boolean(binding?.constantViolations.some((change) => change.node.start! > path.node.end!))
    })
    return found
  }

  private defineAssigned(binding: Binding, uses: NodePath[]): Definition | undefined {
    const { path, constantViolations: changes } = binding
    if (!path.isVariableDeclarator() || path.node.id !== binding.identifier || isTopLevel(binding)) return undefined
    const block = path.parentPath.parentPath
    const statement = changes[0]?.find((around) => around.parentPath === block)
    if (!statement || !changes.every((change) => isWithin(change.node, statement.node))) return undefined
    if (uses.some((use) => use.node.start! < statement.node.end!) || !this.holdsMarkup(statement)) return undefined
    const isPlain = (node: Node): boolean =>
      !/Statement$/.test(node.type) ||
      /^(If|Block|Switch|Break)Statement$/.test(node.type) ||
      (node.type === 'ExpressionStatement' && changes.some((change) => change.node === node.expression))
    if (containsOwn(statement.node, (node) => !isPlain(node)) || this.readsWhatChanges(statement)) return undefined
    return { kind: 'assigned', binding, initial: child(path, 'init'), statement }
  }

  /** The render method `name` of the class around `path`. */
  ofMethod(path: NodePath, name: string): Definition | undefined {
    const owner = path.findParent(
      (around) =>
        around.isClass() ||
        (isCall(around.parentPath) &&
          around.isObjectExpression() &&
          Boolean(this.facts.componentsOf(this.source).some(({ definition }) => definition === around))),
    )
    const members = owner
      ? childList(owner.isClass() ? child(owner, 'body') : owner, owner.isClass() ? 'body' : 'properties')
      : []
    const found = members.find(({ node }) => keyOf(node) === name && !('static' in node && node.static))
    if (!owner || !found || name === 'render') return undefined
    if (!this.known.has(found.node)) {
      this.known.set(found.node, undefined)
      const fn = isFunctionNode(found.node) ? found : child(found, 'value')
      let inMarkup = Boolean(fn.node) && isFunctionNode(fn.node) && !('kind' in fn.node && fn.node.kind !== 'method')
      let isUsed = false
      walk(owner.node, (node) => {
        const use = node.type === 'MemberExpression' ? this.source.pathOf(node) : undefined
        if (!use || thisMemberAt(use) !== name || isSelfBinding(use)) return
        isUsed = true
        inMarkup &&= goesIntoMarkup(use)
      })
      if (isUsed && inMarkup && this.holdsMarkup(fn)) this.known.set(found.node, { kind: 'function', fn })
    }
    return this.known.get(found.node)
  }
}

/** `name`, if `statement` is `this.name = this.name.bind(this)`. */
export function methodBoundBy(statement: NodePath): string | undefined {
  const assignment = statement.isExpressionStatement() ? child(statement, 'expression') : undefined
  if (!assignment?.isAssignmentExpression()) return undefined
  const [name, call] = [thisMemberAt(child(assignment, 'left')), child(assignment, 'right')]
  if (methodCalledBy(call) !== 'bind' || thisMemberAt(child(child(call, 'callee'), 'object')) !== name) return undefined
  const [first, second] = childList(call, 'arguments')
  return first?.isThisExpression() && !second ? name : undefined
}

const isSelfBinding = (use: NodePath): boolean => methodBoundBy(use.getStatementParent() ?? use) !== undefined
