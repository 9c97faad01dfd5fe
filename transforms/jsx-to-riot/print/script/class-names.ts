// What the members of a class are called in its tag, and how code reaches them there.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../../core/analysis/components/component.js'
import { PromptCalls } from '../../../../core/analysis/components/prompt-calls.js'
import {
  capitalised,
  freeName,
  isIdentifierName,
  quote,
  TAG_MEMBERS,
  TEMPLATE_GLOBALS,
} from '../../../../core/analysis/names.js'
import {
  child,
  childList,
  closureAround,
  holdsJsx,
  isMember,
  methodCalledBy,
  thisMemberAt,
  thisOwnerAt,
} from '../../../../core/analysis/shapes.js'
import { keyOf } from '../../../../core/project/origins.js'
import { walk } from '../../../../core/syntax/walk.js'
import type { Plain } from '../../decide/means.js'
import { handsItselfOn, isExposed, membersOf, thisUsesOf, type ClassMember } from '../../read/class.js'
import { methodBoundBy } from '../../read/definitions.js'
import type { Rule } from '../code.js'
import { needsScript, type Owner } from '../template/scope.js'

/** A lifecycle method's name in the tag, and the parameters that Riot puts among its own, by position. */
type Lifecycle = [name: string, insertedAt?: number, inserted?: string[]]

const LIFECYCLE = new Map<string, Lifecycle>([
  ['componentDidMount', ['onMounted']],
  ['componentDidUpdate', ['onUpdated', 0, ['props', 'state']]],
  ['componentWillUnmount', ['onBeforeUnmount']],
  ['shouldComponentUpdate', ['shouldUpdate', 1, ['props']]],
  ['componentWillReceiveProps', ['onPropsChange']],
  ['componentWillUpdate', ['onWillUpdate']],
  ['getSnapshotBeforeUpdate', ['takeSnapshot']],
  ['getDerivedStateFromProps', ['stateFromProps']],
  ['getDerivedStateFromError', ['stateFromError']],
  ['componentDidCatch', ['onCaught']],
])

export const lifecycleOf = (name = ''): Lifecycle | undefined => LIFECYCLE.get(name.replace('UNSAFE_', ''))

export class ClassNames {
  readonly members: ClassMember[]
  /** The tag's name for each member that the class declares or uses. */
  readonly names = new Map<string, string>()

  constructor(
    private readonly component: Component,
    private readonly plain?: Plain,
  ) {
    const { source, definition } = component
    this.members = membersOf(component)
    const used = new Set(this.members.flatMap(({ name, isStatic }) => (name && !isStatic ? [name] : [])))
    walk(definition.node, (node) => void used.add(this.memberAt(source.pathOf(node)) ?? 'props'))
    for (const name of used) {
      const clashes = TAG_MEMBERS.has(name) && name !== 'props' && name !== 'state'
      const wanted = clashes ? `own${capitalised(name)}` : name.replace('#', '_')
      const own = lifecycleOf(name)?.[0] ?? (wanted === name ? name : freeName(wanted, (other) => used.has(other)))
      this.names.set(name, own)
      const message = `${component.name}'s member ${name} is called ${own} in its tag, since Riot has its own ${name}.`
      if (clashes && (handsItselfOn(component) || isExposed(component)))
        source.report('member-renamed', definition.node, message)
    }
    if (plain) this.names.set('props', plain.holder)
    if (plain?.state === 'direct') this.names.set('setState', 'update')
  }

  find(pattern: RegExp): ClassMember | undefined {
    return this.members.find(({ name = '' }) => pattern.test(name))
  }

  private isMethod(name: string | undefined): boolean {
    return name !== undefined && this.members.some((member) => member.name === name && member.kind === 'method')
  }

  private isOwnThis(path: NodePath): boolean {
    const owner = thisOwnerAt(path)
    return this.members.some(({ path: member, value }) => owner === member || owner === value)
  }

  /** The name of the member of this component that `path` reads: `this.name`, or `name` in `const { name } = this`. */
  private memberAt(path: NodePath): string | undefined {
    const declarator = path.isObjectProperty() && path.parentPath.isObjectPattern() ? path.parentPath.parent : undefined
    const isFromThis = declarator?.type === 'VariableDeclarator' && declarator.init?.type === 'ThisExpression'
    const name = isFromThis ? keyOf(path.node) : thisMemberAt(path)
    return name !== undefined && this.isOwnThis(path) ? name : undefined
  }

  /** `this[name]` */
  private isComputed(path: NodePath): boolean {
    return (
      isMember(path) &&
      (path.node as { computed?: boolean }).computed === true &&
      keyOf(path.node) === undefined &&
      child(path, 'object').isThisExpression() &&
      this.isOwnThis(path)
    )
  }

  readonly inScript: Rule = (path, printer) => {
    if (path.isExpressionStatement() && this.isOwnThis(path)) {
      const { expression } = path.node
      // Riot binds methods itself, and a tag has no base class.
      if (
        this.isMethod(methodBoundBy(path)) ||
        (expression.type === 'CallExpression' && expression.callee.type === 'Super')
      )
        return ''
    }
    const renamed = this.isComputed(path)
      ? [...this.names].filter(([given, own]) => given !== own && this.isMethod(given) && !lifecycleOf(given))
      : []
    if (renamed.length) {
      const table = renamed.map(([given, own]) => `[${quote(given)}, ${quote(own)}]`).join(', ')
      return `this[((key) => new Map([${table}]).get(key) ?? key)(${printer.print(child(path, 'property'))})]`
    }
    const name = this.memberAt(path)
    const { binding } = this.component
    if (name === 'constructor' && binding) {
      printer.output.used.add(binding)
      return binding.identifier.name
    }
    // As in `self.props`, and in a function that is bound to the instance.
    if (
      name === undefined &&
      this.plain?.holder === 'inputs' &&
      thisUsesOf(this.component).get('props')?.includes(path)
    )
      return path.isObjectProperty()
        ? `inputs: ${printer.print(child(path, 'value'))}`
        : `${printer.print(child(path, 'object'))}.inputs`
    if (name === undefined || this.names.get(name) === name) return undefined
    printer.output.conversion.used.add(name)
    const own = this.names.get(name)
    return path.isObjectProperty() ? `${own}: ${printer.print(child(path, 'value'))}` : `this.${own}`
  }

  readonly inTemplate: NonNullable<Owner['rule']> = (path, printer, scope) => {
    const { facts, source, used } = printer.output.conversion
    const isPrompt = (use: NodePath): boolean => new PromptCalls(facts, source, false).isPrompt(use)
    const [bound, ...values] = methodCalledBy(path) === 'bind' ? childList(path, 'arguments') : []
    const method = bound?.isThisExpression() ? child(child(path, 'callee'), 'object') : undefined
    if (method && this.isMethod(thisMemberAt(method))) {
      const given = ['null', ...values.map((value) => printer.print(value))].join(', ')
      return printer.print(method) + (values.length || !isPrompt(path) ? `.bind(${given})` : '')
    }
    const name = isMember(path) ? this.memberAt(path) : undefined
    if (name === undefined) return undefined
    const closure = closureAround(path)
    const isInHandler = closure && !this.members.some(({ value }) => value === closure) && !holdsJsx(closure.node)
    // In a template these are the values of one update, and `this` always has the latest.
    const isLate = /^(props|state)$/.test(name) && isInHandler && !isPrompt(closure)
    const own = this.names.get(name)!
    used.add(name)
    // Riot does not bind `update`.
    const isUnbound = own === 'update' && scope.hasVariables
    return isLate || isUnbound || name === 'constructor' || TEMPLATE_GLOBALS.has(own) || !isIdentifierName(own)
      ? needsScript()
      : own
  }
}
