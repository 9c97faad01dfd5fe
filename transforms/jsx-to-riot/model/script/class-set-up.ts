// What made an instance of a class, its fields, constructor and componentWillMount, as `state` and `onBeforeMount`.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import {
  attributeName,
  child,
  childList,
  containsOwn,
  isPrimitive,
  statementsOf,
  thisMemberAt,
} from '../../../../core/analysis/shapes.js'
import { bindingAt, type Source } from '../../../../core/analysis/source.js'
import { contains } from '../../../../core/syntax/walk.js'
import type { ClassMember } from '../../read/class.js'
import type { ClassNames } from './class-names.js'
import type { Member, Step } from './members.js'
import { setUp } from './shared-members.js'

type OwnStep = Step & { kind: 'field' | 'statement' }

const pathOf = (step: OwnStep): NodePath => (step.kind === 'field' ? step.member.path : step.path)

/** The value, if the step sets the state. */
function stateSetBy(step: OwnStep): NodePath | undefined {
  if (step.kind === 'field') return step.member.name === 'state' ? step.member.value : undefined
  const change = step.path.isExpressionStatement() ? child(step.path, 'expression') : step.path
  const setsState = change.isAssignmentExpression() && thisMemberAt(child(change, 'left')) === 'state'
  return setsState ? child(change, 'right') : undefined
}

/** Riot copies only the top level of `state` for each instance. */
function isFixedState(step: OwnStep): boolean {
  const state = stateSetBy(step)
  return Boolean(
    state?.isObjectExpression() &&
    state.node.properties.every((item) => item.type === 'ObjectProperty' && !item.computed && isPrimitive(item.value)),
  )
}

const line = (text: string): Step => ({ kind: 'line', text })

/** What React gave every instance, where this class counts on it. */
function givenByReact({ component, names }: ClassNames, hasState: boolean): Step[] {
  const { definition, source } = component
  const has = (test: (path: NodePath) => boolean): boolean =>
    contains(definition.node, (node) => test(source.pathOf(node)))
  const isStringRef = (path: NodePath): boolean =>
    attributeName(path.node) === 'ref' && child(path, 'value').isStringLiteral()
  const testsState = (path: NodePath): boolean =>
    thisMemberAt(path) === 'state' && (path.key === 'test' || /^(Unary|Logical|Binary)/.test(path.parent.type))
  return [
    ...(names.has('refs') || has(isStringRef) ? [line('this.refs = {};')] : []),
    ...(!hasState && has(testsState) ? [line('this.state = null;')] : []),
  ]
}

const isSuperCall = ({ parent }: NodePath): boolean =>
  parent.type === 'CallExpression' && parent.callee.type === 'Super'
const isNeeded = (param: NodePath | undefined): param is NodePath =>
  Boolean(param && !(bindingAt(param)?.referencePaths.every(isSuperCall) ?? param.isRestElement()))

const returns = ({ node }: NodePath): boolean =>
  node.type !== 'FunctionDeclaration' && containsOwn(node, ({ type }) => type === 'ReturnStatement')

/** Whether a variable of `fn` would hide one that `other` uses. */
function hides(source: Source, fn: NodePath, other: NodePath): boolean {
  const isHidden = (node: Node): boolean =>
    node.type === 'Identifier' && fn.scope.hasOwnBinding(node.name) && source.pathOf(node)?.key !== 'property'
  return contains(other.node, isHidden)
}

/** Whether the body of a method can stand in one function with the fields, the constructor, and what follows. */
const canJoin = (source: Source, fn: NodePath, fields: ClassMember[], constructor?: NodePath): boolean =>
  !(fn.node as { async?: boolean }).async &&
  statementsOf(fn).length > 0 &&
  !statementsOf(fn).some(returns) &&
  !fields.some(({ value }) => value && hides(source, fn, value)) &&
  !(constructor && (hides(source, fn, constructor) || hides(source, constructor, fn)))

/** `closing` is what a plain tag does last before it mounts. */
export function classSetUp(names: ClassNames, closing: Step[]): Member[] {
  const { source } = names.component
  const [constructor, willMount, initialState] = [/^constructor$/, /componentWillMount$/, /^getInitialState$/].map(
    (name) => names.find(name),
  )
  const fields = names.members.filter(({ kind, isStatic, name }) => kind === 'field' && !isStatic && name !== 'mixins')
  const statements = (constructor ? statementsOf(constructor.path) : []).filter((path) => !names.isNeedless(path))
  const all = [
    ...fields.map((member): OwnStep => ({ kind: 'field', member })),
    ...statements.map((path): OwnStep => ({ kind: 'statement', path })),
  ]
  const fixed = all.find(isFixedState)
  const own = all.filter((step) => step !== fixed)
  const [props, context] = constructor ? childList(constructor.path, 'params') : []
  const isJoined = willMount && canJoin(source, willMount.value!, fields, constructor?.path)

  const steps: Step[] = isNeeded(context) ? [{ kind: 'context', param: context }] : []
  steps.push(...givenByReact(names, all.some(stateSetBy)))
  steps.push(...(statements.some(returns) ? [{ kind: 'apart' as const, steps: own }] : own))
  if (initialState) steps.push(line('this.state = this.getInitialState();'))
  if (willMount) steps.push(isJoined ? { kind: 'body', fn: willMount.value! } : line('this.onWillMount();'))

  const members: Member[] = fixed ? [{ kind: 'class-state', value: stateSetBy(fixed)!, statement: pathOf(fixed) }] : []
  members.push(...setUp([...steps, ...closing], { param: isNeeded(props) ? props : undefined }))
  if (initialState) members.push({ kind: 'class-method', member: initialState, hasComments: false })
  if (willMount && !isJoined)
    members.push({ kind: 'class-method', member: willMount, name: 'onWillMount', hasComments: false })
  return members
}
