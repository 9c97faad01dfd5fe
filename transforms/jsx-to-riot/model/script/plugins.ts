// The plugins that a plain tag asks for. Each wraps those before it, so their order is fixed.
import type { Component } from '../../../../core/analysis/components/component.js'
import { opensSlots, type Plain, type Wrapper } from '../../decide/means.js'
import { hasCallbacks, hasUpdateSteps } from '../../decide/traits.js'
import { isExposed, membersOf } from '../../read/class.js'
import type { Plan } from '../../read/plan.js'
import type { Plugin } from './members.js'

const helper = (file: string, name: string): Plugin => ({ kind: 'helper', file, name })
const plugin = (file: string, name: string): Plugin => helper(`plugins/${file}.js`, name)

function pluginFor(wrapper: Wrapper): Plugin {
  if (wrapper.kind !== 'memo') return { kind: 'wrapper', path: wrapper.callee }
  return wrapper.isSame ? { kind: 'memo', isSame: wrapper.isSame } : plugin('props', 'memo')
}

export function pluginsOf(component: Component, { native }: Plan, plain: Plain, derives: boolean): Plugin[] {
  const isClass = component.kind === 'class'
  const inputs = (name: 'stableProps' | 'defaults'): Plugin | false =>
    plain.inputs.includes(name) && plugin('props', name)
  return [
    native?.hooks ? helper('hooks/hooks-plugin.js', 'hooks') : derives && plugin('derived-values', 'derivedValues'),
    component.statics.has('contextType') && helper('hooks/context.js', 'withContext'),
    plain.leavesLate && plugin('late-unmount', 'lateUnmount'),
    hasCallbacks(component) && plugin('late-callbacks', 'lateCallbacks'),
    Boolean(native?.effects.length) && !native!.hooks && plugin('effects', 'effects'),
    hasUpdateSteps(component) && plugin('class-updates', 'classUpdates'),
    plain.state === 'batched' && (isClass ? plugin('class-state', 'classState') : plugin('state', 'batchedState')),
    isClass && isExposed(component) && plugin('exposed', 'exposed'),
    isClass &&
      membersOf(component).some(({ kind, isStatic }) => kind === 'accessor' && !isStatic) &&
      plugin('accessors', 'accessors'),
    Boolean(native?.usesStore) && plugin('selectors', 'withStore'),
    plain.holdsSlots && plugin('held-slots', 'heldSlots'),
    !component.host && plugin('hostless', 'hostless'),
    inputs('stableProps'),
    inputs('defaults'),
    ...plain.wrappers.map(pluginFor),
    opensSlots(plain) && helper('compat/slots-as-props.js', 'slotsAsProps'),
    plain.inputs.includes('hostProps') && plugin('host-props', 'hostProps'),
    plain.skipsOver && plugin('in-order', 'inOrder'),
  ].filter((item) => item !== false)
}
