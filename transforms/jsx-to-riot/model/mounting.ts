// How the statement that starts the app does so: with `riot.mount`, or through compat.
import postcss from 'postcss'
import type { Component } from '../../../core/analysis/components/component.js'
import { child } from '../../../core/analysis/shapes.js'
import { asPlain } from '../decide/means.js'
import { childrenAt } from '../read/elements.js'
import type { Start } from '../read/entry.js'
import type { Conversion } from './conversion.js'
import { lift, valueAt, type MarkupValue } from './values.js'

export type Mounting = { start: Start } & (
  | {
      kind: 'riot'
      component: Component
      /** Whether it can call `riot.compile` itself. That has to run last, and with the real `fetch`. */
      compiles: boolean
    }
  | { kind: 'compat'; value: MarkupValue }
)

const MAKES_ROOTS = /^react-dom(\/client)?#(render|hydrate|createRoot|hydrateRoot|unmountComponentAtNode)$/

function selectsRoot(css: string): boolean {
  let isFound = false
  if (css.includes('data-reactroot')) postcss.parse(css).walkRules(/data-reactroot/, () => void (isFound = true))
  return isFound
}

/** Whether `riot.mount` will do: for one plain tag, in a container that the app does nothing else with. */
function isForRiot(component: Component, { facts, decisions }: Conversion): boolean {
  const roots = [...facts.apiCounts].reduce((sum, [api, count]) => sum + (MAKES_ROOTS.test(api) ? count : 0), 0)
  const { project } = facts
  // React 15 marked the app's outermost element, and style sheets select by that.
  const isMarked =
    facts.reactVersion < 16 && project.paths().some((path) => path.endsWith('.css') && selectsRoot(project.read(path)))
  return (
    Boolean(asPlain(decisions.of(component))) &&
    roots === 1 &&
    (!facts.hasIslands || Boolean(facts.packages.providers && !project.findings.islands.length)) &&
    !isMarked &&
    !/^(t[rdh]|t(body|head|foot)|caption|col(group)?)$/.test(component.host ?? '')
  )
}

export function mountingOf(start: Start, conversion: Conversion): Mounting {
  const { facts, source, settings, decisions } = conversion
  const { call, content } = start
  if (call?.target.kind === 'component' && isForRiot(call.target.component, conversion)) {
    const isLast = facts.project.entries.at(-1) === source.script.path
    const compiles = settings.hasCompiler && isLast && !decisions.habits.mayReplaceFetch
    return { start, kind: 'riot', component: call.target.component, compiles }
  }
  // Even an app that is all one island is started by a tag.
  const name = content.isJSXElement() ? child(child(content, 'openingElement'), 'name') : undefined
  const isIsland = facts.hasIslands && !(name && facts.componentAt(source, name))
  const isLifted = childrenAt(content).length > 0 || isIsland
  return {
    start,
    kind: 'compat',
    value: isLifted ? lift(content, conversion, 'AppRoot') : valueAt(content, conversion, false),
  }
}
