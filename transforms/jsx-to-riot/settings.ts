// What the runtime has to know of the React that the app was written for.
import type { Component } from '../../core/analysis/components/component.js'
import type { Facts } from '../../core/analysis/components/facts.js'
import { readHelper, RUNTIME } from '../../core/packages/runtime-files.js'
import { onlyEffectOnMount } from './print/script/function-script.js'
import { membersOf } from './read/class.js'
import type { Plan } from './read/plan.js'

/** Whether `onMounted` is free to stand for an effect: no class needs it to run before the page is painted. */
export function mountsLate(plans: Map<Component, Plan>): boolean {
  const hasDidMount = (component: Component): boolean =>
    component.kind === 'class' && membersOf(component).some(({ name }) => name === 'componentDidMount')
  return (
    ![...plans.keys()].some(hasDidMount) &&
    [...plans.values()].some(({ native }) => typeof native === 'object' && onlyEffectOnMount(native))
  )
}

/** Gives the runtime's constants this app's values. */
export function writeSettings(
  { project, reactVersion, batchesAlways: alwaysBatch }: Facts,
  lateMounted: boolean,
): void {
  const values = Object.entries({ reactVersion, alwaysBatch, lateMounted })
  const withValue = (line: string): string => {
    const found = values.find(([name]) => line.includes(`const ${name} = `))
    return found ? `${line.split(' = ')[0]} = ${found[1]}` : line
  }
  for (const helper of ['settings.js', 'plugins/queue.js', 'compat/lifecycle.js'])
    if (project.has(`${RUNTIME}/${helper}`))
      project.write(`${RUNTIME}/${helper}`, readHelper(helper).split('\n').map(withValue).join('\n'))
}
