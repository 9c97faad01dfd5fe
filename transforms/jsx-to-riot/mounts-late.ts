import type { Component } from '../../core/analysis/components/component.js'
import { onlyEffectOnMount } from './model/script/function-script.js'
import { membersOf } from './read/class.js'
import type { Plan } from './read/plan.js'

/** Whether `onMounted` is free to stand for an effect: no class needs it to run before the page is painted. */
export function mountsLate(plans: Map<Component, Plan>): boolean {
  const hasDidMount = (component: Component): boolean =>
    component.kind === 'class' && membersOf(component).some(({ name }) => name === 'componentDidMount')
  return (
    ![...plans.keys()].some(hasDidMount) &&
    [...plans.values()].some(({ native }) => native && onlyEffectOnMount(native, false))
  )
}
