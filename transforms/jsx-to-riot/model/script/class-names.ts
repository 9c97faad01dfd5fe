// What the members of a class are called in its tag, and how code reaches them there.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../../core/analysis/components/component.js'
import { capitalised, freeName, TAG_MEMBERS } from '../../../../core/analysis/names.js'
import { child, isMember, thisMemberAt, thisOwnerAt } from '../../../../core/analysis/shapes.js'
import { keyOf } from '../../../../core/project/origins.js'
import { walk } from '../../../../core/syntax/walk.js'
import type { Plain } from '../../decide/means.js'
import { handsItselfOn, isExposed, membersOf, type ClassMember } from '../../read/class.js'
import { methodBoundBy } from '../../read/definitions.js'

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
    readonly component: Component,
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

  isMethod(name: string | undefined): boolean {
    return name !== undefined && this.members.some((member) => member.name === name && member.kind === 'method')
  }

  isOwnThis(path: NodePath): boolean {
    const owner = thisOwnerAt(path)
    return this.members.some(({ path: member, value }) => owner === member || owner === value)
  }

  /** The name of the member of this component that `path` reads: `this.name`, or `name` in `const { name } = this`. */
  memberAt(path: NodePath): string | undefined {
    const declarator = path.isObjectProperty() && path.parentPath.isObjectPattern() ? path.parentPath.parent : undefined
    const isFromThis = declarator?.type === 'VariableDeclarator' && declarator.init?.type === 'ThisExpression'
    const name = isFromThis ? keyOf(path.node) : thisMemberAt(path)
    return name !== undefined && this.isOwnThis(path) ? name : undefined
  }

  /** The tag's name for the member `name`, which `path` reads. */
  nameAt(path: NodePath, name: string): string {
    if (name !== 'props' || !this.plain) return this.names.get(name) ?? name
    const pattern = path.key === 'init' ? child(path.parentPath!, 'id') : undefined
    const reads = pattern?.isObjectPattern() ? pattern.node.properties : path.key === 'object' ? [path.parent] : []
    const isAsGiven = reads.length > 0 && reads.every((node) => this.plain!.asGiven.has(keyOf(node) ?? ''))
    return isAsGiven ? name : this.plain.holder
  }

  /** Riot binds methods itself, and a tag has no base class. */
  isNeedless(statement: NodePath): boolean {
    if (!statement.isExpressionStatement() || !this.isOwnThis(statement)) return false
    const { expression } = statement.node
    const callsSuper = expression.type === 'CallExpression' && expression.callee.type === 'Super'
    return callsSuper || this.isMethod(methodBoundBy(statement))
  }

  /** `this[name]` */
  isComputed(path: NodePath): boolean {
    return (
      isMember(path) &&
      (path.node as { computed?: boolean }).computed === true &&
      keyOf(path.node) === undefined &&
      child(path, 'object').isThisExpression() &&
      this.isOwnThis(path)
    )
  }
}
