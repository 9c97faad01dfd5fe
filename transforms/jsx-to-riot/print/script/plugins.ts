// The members by which a plain tag asks for plugins.
import type { Component } from '../../../../core/analysis/components/component.js'
import type { Plain, Wrapper } from '../../decide/means.js'
import { hasCallbacks, hasUpdateSteps } from '../../decide/traits.js'
import { isExposed, membersOf } from '../../read/class.js'
import type { Printer } from '../code.js'

/** `plugins: […]`. Each wraps those before it, so their order is fixed. */
export function printPlugins(component: Component, plain: Plain, printer: Printer): string {
  const { output } = printer
  const { native } = output.conversion.plans.get(component)!
  const isClass = component.kind === 'class'
  const plugin = (file: string, name: string): string => output.need(`plugins/${file}.js`, name)
  const wrapper = (given: Wrapper): string => {
    if (given.kind !== 'memo') return printer.print(given.callee)
    return given.isSame
      ? `(tag) => ${plugin('props', 'memo')}(tag, ${printer.print(given.isSame)})`
      : plugin('props', 'memo')
  }
  const inputs = (name: Plain['inputs'][number]): string | false => plain.inputs.includes(name) && plugin('props', name)
  const names = [
    typeof native === 'string' && output.need('hooks/hooks-plugin.js', 'hooks'),
    component.statics.has('contextType') && output.need('hooks/context.js', 'withContext'),
    hasCallbacks(component) && plugin('late-callbacks', 'lateCallbacks'),
    typeof native === 'object' && native.effects.length > 0 && plugin('effects', 'effects'),
    hasUpdateSteps(component) && plugin('class-updates', 'classUpdates'),
    plain.state === 'batched' && (isClass ? plugin('class-state', 'classState') : plugin('state', 'batchedState')),
    isClass && isExposed(component) && plugin('exposed', 'exposed'),
    isClass &&
      membersOf(component).some(({ kind, isStatic }) => kind === 'accessor' && !isStatic) &&
      plugin('accessors', 'accessors'),
    typeof native === 'object' && native.usesStore && plugin('selectors', 'withStore'),
    plain.holdsSlots && plugin('held-slots', 'heldSlots'),
    !component.host && plugin('hostless', 'hostless'),
    inputs('stableProps'),
    inputs('defaults'),
    ...plain.wrappers.map(wrapper),
    inputs('givenProps'),
    plain.skipsOver && plugin('in-order', 'inOrder'),
  ].filter(Boolean)
  if (plain.sharesEvents) output.load('plugins/bubbling.js')
  if (plain.movesFocus) output.load('plugins/focus.js')
  return names.length ? `plugins: [${names.join(', ')}],` : ''
}

export const printSlotTest = ({ slots }: Plain): string =>
  slots.tests.size ? 'hasSlot(name) {\nreturn this.slots?.some(({ id }) => id === name);\n},' : ''
