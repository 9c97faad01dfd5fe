// What made an instance of a class, its fields, constructor and componentWillMount, as `state` and `onBeforeMount`.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import type { Component } from '../../../../core/analysis/components/component.js'
import { isIdentifierName, quote } from '../../../../core/analysis/names.js'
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
import type { Printer } from '../code.js'
import { withComments } from '../comments.js'
import type { ClassNames } from './class-names.js'
import { printBeforeMount } from './members.js'

interface Step {
  path: NodePath
  text: string
  /** The value, if the step sets the state. */
  state?: NodePath
}

function fieldStep({ name, path, value }: ClassMember, { names }: ClassNames, printer: Printer): Step {
  const own = name && names.get(name)!
  const key = !own ? `[${printer.print(child(path, 'key'))}]` : isIdentifierName(own) ? `.${own}` : `[${quote(own)}]`
  return {
    path,
    state: name === 'state' ? value : undefined,
    text: `this${key} = ${value ? printer.print(value) : 'undefined'};`,
  }
}

function statementStep(path: NodePath, printer: Printer): Step {
  const change = path.isExpressionStatement() ? child(path, 'expression') : path
  const setsState = change.isAssignmentExpression() && thisMemberAt(child(change, 'left')) === 'state'
  return { path, state: setsState ? child(change, 'right') : undefined, text: printer.print(path) }
}

/** Riot copies only the top level of `state` for each instance. */
const isFixedState = ({ state }: Step): boolean =>
  Boolean(
    state?.isObjectExpression() &&
    state.node.properties.every((item) => item.type === 'ObjectProperty' && !item.computed && isPrimitive(item.value)),
  )

/** What React gave every instance, where this class counts on it. */
function givenByReact({ definition, source }: Component, { names }: ClassNames, hasState: boolean): string[] {
  const has = (test: (path: NodePath) => boolean): boolean =>
    contains(definition.node, (node) => test(source.pathOf(node)))
  const isStringRef = (path: NodePath): boolean =>
    attributeName(path.node) === 'ref' && child(path, 'value').isStringLiteral()
  const testsState = (path: NodePath): boolean =>
    thisMemberAt(path) === 'state' && (path.key === 'test' || /^(Unary|Logical|Binary)/.test(path.parent.type))
  return [
    ...(names.has('refs') || has(isStringRef) ? ['this.refs = {};'] : []),
    ...(!hasState && has(testsState) ? ['this.state = null;'] : []),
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

export function printSetUp(
  component: Component,
  names: ClassNames,
  printer: Printer,
  printMethod: (member: ClassMember, name?: string) => string,
  /** What a plain tag does last before it mounts. */
  closing: string[],
): string[] {
  const { source } = component
  const [constructor, willMount, initialState] = [/^constructor$/, /componentWillMount$/, /^getInitialState$/].map(
    (name) => names.find(name),
  )
  const fields = names.members.filter(({ kind, isStatic, name }) => kind === 'field' && !isStatic && name !== 'mixins')
  const steps = [
    ...fields.map((field) => fieldStep(field, names, printer)),
    ...(constructor ? statementsOf(constructor.path) : []).map((statement) => statementStep(statement, printer)),
  ]
  const fixed = steps.find(isFixedState)
  const [props, context] = constructor ? childList(constructor.path, 'params') : []
  const isJoined = willMount && canJoin(source, willMount.value!, fields, constructor?.path)

  const own = steps
    .filter((step) => step !== fixed && step.text)
    .map(({ path, text }) => withComments(source, path, text))
  const lines = [
    ...(isNeeded(context) ? [`const ${printer.print(context)} = this.context;`] : []),
    ...givenByReact(
      component,
      names,
      steps.some(({ state }) => state),
    ),
    ...(steps.some(({ path }) => path.isStatement() && returns(path)) ? [';(() => {', ...own, '})();'] : own),
    ...(initialState ? ['this.state = this.getInitialState();'] : []),
    ...(willMount
      ? [isJoined ? printer.print(child(willMount.value!, 'body')).slice(1, -1).trim() : 'this.onWillMount();']
      : []),
    ...closing,
  ]
  return [
    fixed ? withComments(source, fixed.path, `state: ${printer.print(fixed.state!)},`).replace(/^\n/, '') : '',
    printBeforeMount(printer.output, lines, isNeeded(props) ? printer.print(props) : ''),
    initialState ? printMethod(initialState) : '',
    willMount && !isJoined ? printMethod(willMount, 'onWillMount') : '',
  ]
}
