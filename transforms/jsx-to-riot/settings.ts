// What the runtime has to know of the React that the app was written for.
import type { Component } from '../../core/analysis/components/component.js'
import type { Facts } from '../../core/analysis/components/facts.js'
import { RUNTIME } from '../../core/packages/runtime-files.js'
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

/** Every value of the runtime that differs between apps. All other helpers are copied as they are. */
export interface RuntimeSettings {
  reactVersion: number
  alwaysBatch: boolean
  lateMounted: boolean
}

export const SETTINGS_FILE = `${RUNTIME}/settings.js`

const HEADER = '// What the other helpers have to know of the React app that this one was made from.\n'

const MEANINGS: Record<keyof RuntimeSettings, string> = {
  reactVersion: 'The major version of its React. A few rules of timing and events differ between versions.',
  alwaysBatch:
    'Whether changes made outside an event handler are batched too, as under `createRoot`, or applied at once.',
  lateMounted:
    "Whether a compat tag's `onMounted` waits until the page has been painted, as the effect that it stands for did.",
}

/** The whole of `runtime/settings.js`, as a module. */
export function settingsText(settings: RuntimeSettings): string {
  const declarations = (Object.keys(MEANINGS) as (keyof RuntimeSettings)[]).map((name) => {
    const value = settings[name]
    return `/**\n * ${MEANINGS[name]}\n * @type {${typeof value}}\n */\nexport const ${name} = ${value}\n`
  })
  return [HEADER, ...declarations].join('\n')
}

/** Gives the settings this app's values, if a helper reads them. */
export function writeSettings({ project, reactVersion, batchesAlways }: Facts, lateMounted: boolean): void {
  if (project.has(SETTINGS_FILE))
    project.write(SETTINGS_FILE, settingsText({ reactVersion, alwaysBatch: batchesAlways, lateMounted }))
}
