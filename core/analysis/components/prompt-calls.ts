// A function that a component makes on each render is new each time, and sees the values of that render. A method
// is always the same, and sees the latest. Nobody can tell them apart while the function is only called promptly:
// by an event, or by code that an event or an effect runs at once.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { keyOf } from '../../project/origins.js'
import { isJsx } from '../../syntax/jsx.js'
import { walk } from '../../syntax/walk.js'
import {
  attributeHolding,
  attributeName,
  child,
  childList,
  closureAround,
  containsOwn,
  elementName,
  followsAwait,
  isCall,
  runsAtOnce,
  thisMemberAt,
} from '../shapes.js'
import { bindingAt, usesOf, type Source } from '../source.js'
import type { Component } from './component.js'
import type { Facts } from './facts.js'
import { propUsesOf } from './props.js'

const COMPARES_PROPS =
  /^((UNSAFE_)?componentWill(ReceiveProps|Update)|shouldComponentUpdate|componentDidUpdate|getDerivedStateFromProps)$/

/** The member of a class that holds `fn`, with each `this.name` that reads it. */
function usesOfMember(source: Source, fn: NodePath): { member: NodePath; name?: string; uses: NodePath[] } {
  const member = fn.isMethod() ? fn : fn.parentPath!
  const name = keyOf(member.node)
  const uses: NodePath[] = []
  walk(member.parent, (node) => {
    if (name !== undefined && thisMemberAt(source.pathOf(node)) === name) uses.push(source.pathOf(node))
  })
  return { member, name, uses }
}

/** Whether a class's method is `render`, makes markup, or is called by one that does. */
function runsInRender(source: Source, fn: NodePath, seen = new Set<NodePath>()): boolean {
  const { name, uses } = usesOfMember(source, fn)
  if (name === 'render' || containsOwn(fn.node, isJsx)) return true
  seen.add(fn)
  return uses.filter(runsAtOnce).some((use) => {
    const caller = closureAround(use)
    return Boolean(caller) && !seen.has(caller!) && runsInRender(source, caller!, seen)
  })
}

export class PromptCalls {
  // Whatever is still being examined counts as prompt, so that recursion ends.
  private readonly open = new Set<unknown>()

  constructor(
    private readonly facts: Facts,
    private readonly source: Source,
    /** Whether a call made while rendering is harmless. */
    private readonly allowsRenderCalls: boolean,
    /** Whether the function keeps its identity in React too, as one from `useCallback` does. */
    private readonly isStable = false,
  ) {}

  private once(key: unknown, test: () => boolean): boolean {
    if (this.open.has(key)) return true
    this.open.add(key)
    const result = test()
    this.open.delete(key)
    return result
  }

  /** Whether the function that `use` stands for is, by this use, only called promptly. */
  isPrompt(use: NodePath, source = this.source): boolean {
    const parent = use.parentPath!
    const attribute = attributeHolding(use)
    if (attribute) return this.isPromptAttribute(source, attribute)
    if (use.key === 'callee') return this.runsPromptly(source, use)
    if (
      use.key === 'test' ||
      parent.isUnaryExpression() ||
      (use.key === 'left' && parent.isLogicalExpression({ operator: '&&' }))
    )
      return true
    if (parent.isConditionalExpression() || parent.isLogicalExpression()) return this.isPrompt(parent, source)
    if (use.key === 'object' && keyOf(parent.node) === 'bind' && isCall(parent.parentPath))
      return this.isPrompt(parent.parentPath!, source)
    const hook = source.apiCalledBy(parent.isArrayExpression() ? parent.parentPath : parent)
    if (hook === 'react#useCallback')
      return this.isPrompt(parent.isArrayExpression() ? parent.parentPath! : parent, source)
    if (use.key === 'init' || use.isFunctionDeclaration()) {
      const id = use.key === 'init' ? child(parent, 'id') : child(use, 'id')
      const binding = use.key === 'init' ? bindingAt(id) : parent.scope.getBinding(source.textOf(id.node))
      return (
        Boolean(binding?.constant) &&
        this.once(binding, () => usesOf(binding!).every((other) => this.isPrompt(other, source)))
      )
    }
    return false
  }

  private runsPromptly(source: Source, callee: NodePath): boolean {
    const closure = closureAround(callee)
    const isFlush = (node: Node): boolean =>
      node.start! < callee.node.start! && source.apiCalledBy(source.pathOf(node)) === 'react-dom#flushSync'
    // After either, the tag has been drawn again.
    if (!closure || followsAwait(callee, closure) || containsOwn(closure.node, isFlush)) return false
    const isMember = closure.isClassMethod() || closure.isObjectMethod() || closure.parentPath.isClassProperty()
    const isRender = isMember ? runsInRender(source, closure) : !closure.getFunctionParent()
    if (isRender) return this.allowsRenderCalls && source === this.source
    if (isMember) return this.facts.batchesAlways || this.isPromptMember(source, closure)
    return (
      /^react#use(Layout)?Effect$/.test(source.apiCalledBy(closure.parentPath) ?? '') || this.isPrompt(closure, source)
    )
  }

  /** Where a change outside a handler applies at once, it matters who calls a class's method. */
  private isPromptMember(source: Source, fn: NodePath): boolean {
    const { member, name, uses } = usesOfMember(source, fn)
    const isBinding = (use: NodePath): boolean => {
      const change = use.findParent((around) => around.isAssignmentExpression() || around.isFunction())
      return Boolean(change?.isAssignmentExpression()) && thisMemberAt(child(change!, 'left')) === name
    }
    return this.once(member.node, () => uses.every((use) => isBinding(use) || this.isPrompt(use, source)))
  }

  private isPromptAttribute(source: Source, attribute: NodePath): boolean {
    const name = attributeName(attribute.node)!
    if (elementName(attribute.parent)) return /^on/.test(name)
    const callee = this.facts.componentAt(source, child(attribute.parentPath!, 'name'))
    return Boolean(callee) && this.isPromptProp(callee!, name)
  }

  private isPromptProp(callee: Component, name: string): boolean {
    const { source, definition, kind, wrappings } = callee
    const members =
      kind === 'class'
        ? definition.isClass()
          ? definition.get('body').get('body')
          : childList(definition, 'properties')
        : []
    const isPure = definition.isClass() && source.apiOf(child(definition, 'superClass')) === 'react#PureComponent'
    if (members.some((member) => COMPARES_PROPS.test(keyOf(member.node) ?? ''))) return false
    // A new function is what makes such a component update.
    if ((wrappings.length || isPure) && !this.isStable) return false
    const { named, whole } = propUsesOf(callee)
    const isHandedToElement = (use: NodePath): boolean =>
      use.parentPath!.isJSXSpreadAttribute() && /^on/.test(name) && elementName(use.parentPath.parent) !== undefined
    return this.once(
      `${callee.tag} ${name}`,
      () => whole.every(isHandedToElement) && (named.get(name) ?? []).every((use) => this.isPrompt(use, source)),
    )
  }
}
