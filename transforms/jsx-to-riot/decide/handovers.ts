// One class may tell the app that it leaves while another tells it that it comes. React had the newcomer speak first.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { publicNameOf } from '../../../core/analysis/callees.js'
import { child, isCall, isMember, thisMemberAt, walkOwn } from '../../../core/analysis/shapes.js'
import { bindingAt } from '../../../core/analysis/source.js'
import { contains } from '../../../core/syntax/walk.js'
import { membersOf } from '../read/class.js'

/** Calls that end something, in whatever order. */
export const ONLY_ENDS =
  /^(clear(Timeout|Interval)|cancel\w*|remove(Event)?Listener|unsubscribe|abort|disconnect|off|close|destroy)$/i

const methodsOf = (component: Component, pattern: RegExp): NodePath[] =>
  component.kind === 'class'
    ? membersOf(component).flatMap(({ name = '', value }) => (pattern.test(name) && value) || [])
    : []

function callsIn({ source }: Component, method: NodePath): NodePath[] {
  const calls: NodePath[] = []
  walkOwn(method.node, (node) => {
    if (node.type.endsWith('CallExpression') && isCall(source.pathOf(node))) calls.push(source.pathOf(node))
  })
  return calls
}

/** A call of a prop, or a dispatch. */
function tellsApp({ source }: Component, call: NodePath): boolean {
  const callee = child(call, 'callee')
  const declaration = bindingAt(callee)?.path
  const holder = isMember(callee)
    ? child(callee, 'object')
    : declaration?.isVariableDeclarator() && child(declaration, 'init')
  const isProps = holder && holder.node && (thisMemberAt(holder) === 'props' || bindingAt(holder)?.kind === 'param')
  return Boolean(isProps) || publicNameOf(source, callee) === 'dispatch'
}

const speaksIn = (component: Component, pattern: RegExp): NodePath | undefined =>
  methodsOf(component, pattern).find((method) => callsIn(component, method).some((call) => tellsApp(component, call)))

const hasNewcomers = new WeakMap<Facts, boolean>()

/** The `componentWillUnmount` of a class, if its turn among the first steps of other classes may count. */
export function handoverOf(facts: Facts, component: Component): NodePath | undefined {
  const method = speaksIn(component, /^componentWillUnmount$/)
  if (method && !hasNewcomers.has(facts)) {
    const all = [...facts.sources.values()].flatMap((source) => facts.componentsOf(source))
    hasNewcomers.set(
      facts,
      all.some((other) => speaksIn(other, /^(constructor|(UNSAFE_)?componentWillMount)$/)),
    )
  }
  return hasNewcomers.get(facts) ? method : undefined
}

/** Whether that method is known to have no need of its elements, so that it can run once they have gone. */
export function canLeaveLate(facts: Facts, component: Component): boolean {
  const method = handoverOf(facts, component)
  if (!method) return false
  const { source } = component
  const isHarmless = (call: NodePath): boolean =>
    tellsApp(component, call) ||
    call.listKey === 'arguments' ||
    ONLY_ENDS.test(publicNameOf(source, child(call, 'callee')) ?? '')
  const readsMember = contains(method.node, (node) => {
    const path = node.type === 'MemberExpression' ? source.pathOf(node) : undefined
    return Boolean(path && path.key === 'object' && !/^(props|state)$/.test(thisMemberAt(path) ?? 'props'))
  })
  return !readsMember && callsIn(component, method).every(isHarmless)
}
