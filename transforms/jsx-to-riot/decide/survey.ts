// How the components stand to each other: who shows whom, and where.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { propsTakenApart } from '../../../core/analysis/components/props.js'
import { SeenValues } from '../../../core/analysis/components/seen-values.js'
import { child, childList } from '../../../core/analysis/shapes.js'
import { type Source } from '../../../core/analysis/source.js'
import { membersOf, renderOf } from '../read/class.js'
import { readJsx } from '../read/elements.js'
import { startsIn, type Start } from '../read/entry.js'
import { EMPTY_ENV } from '../read/expr.js'
import type { Call } from '../read/markup.js'
import type { Plan } from '../read/plan.js'
import { Reader } from '../read/reader.js'
import { isDefinition } from '../read/statements.js'
import { Leftovers } from './leftovers.js'
import type { Wrapper } from './means.js'
import type { Reason } from './reasons.js'
import { around, calleeOf, expressionsOf, spotsIn, type Spot } from './spots.js'
import { wrappersOf } from './wrappers.js'

export interface Tag {
  component: Component
  plan: Plan
  spots: Spot[]
  leftovers: Leftovers
  /** Its wrappers as plugins, or why one cannot be. */
  wrappers: Wrapper[] | Reason
  uses: Use[]
}

/** One place that shows a component. Without a `caller` it is markup as a value, or else the app's start. */
export interface Use {
  call: Call
  caller?: Tag
  spot?: Spot
  isStart?: boolean
  /** It stands in a slot that may be taken apart into values. */
  mayBeUnpacked?: boolean
}

function surveyTag(component: Component, plan: Plan): Tag {
  const { reader, body } = plan
  const spots = spotsIn(body.markup)
  const leftovers = new Leftovers(reader)
  for (const { markup, when } of spots) {
    if (when) leftovers.addTest(when)
    for (const expr of expressionsOf(markup)) leftovers.addExpr(expr)
  }
  // The returns that a script keeps have become views of the template.
  for (const node of body.views?.keys() ?? []) leftovers.nodes.add(node)
  for (const statement of body.statements) if (!isDefinition(reader, statement)) leftovers.addCode(statement.node)
  if (component.kind === 'function')
    for (const { node } of childList(component.definition, 'params')) leftovers.addCode(node)
  for (const { path, name = '', value } of component.kind === 'class' ? membersOf(component) : [])
    if (value !== renderOf(component) && name !== 'propTypes' && !reader.definitions.ofMethod(path, name))
      leftovers.addCode(path.node)
  const defaults = component.statics.get('defaultProps')
  if (defaults) leftovers.addCode(defaults.node)
  return { component, plan, spots, leftovers, wrappers: wrappersOf(reader.facts, component), uses: [] }
}

export class Survey {
  readonly tags = new Map<Component, Tag>()
  readonly starts: Start[] = []
  /** All JSX that becomes a value. */
  readonly looseMarkup: [Source, NodePath][] = []
  readonly values: SeenValues

  constructor(
    readonly facts: Facts,
    plans: ReadonlyMap<Component, Plan>,
  ) {
    this.values = new SeenValues(facts)
    for (const [component, plan] of plans)
      facts.project.attempt(component.source.script.path, () => this.tags.set(component, surveyTag(component, plan)))
    const unpacks =
      facts.hasIslands ||
      facts.inspectsElements ||
      [...this.tags.keys()].some((component) => propsTakenApart(component).length)
    for (const caller of this.tags.values())
      for (const spot of caller.spots) {
        const mayBeUnpacked = unpacks && around(spot).some(({ markup }) => markup.kind === 'call')
        this.calleeAt(spot.markup)?.uses.push({ call: spot.markup as Call, caller, spot, mayBeUnpacked })
      }
    for (const [path, source] of facts.sources) facts.project.attempt(path, () => this.surveyModule(source))
  }

  calleeAt(markup: Spot['markup']): Tag | undefined {
    const target = calleeOf(markup)
    return target && this.tags.get(target.component)
  }

  private surveyModule(source: Source): void {
    const reader = new Reader(this.facts, source)
    const components = this.facts.componentsOf(source)
    const own = new Set(components.flatMap(({ statements }) => statements))
    const starts = startsIn(reader)
    const leftovers = new Leftovers(reader)
    for (const { node } of starts.flatMap(({ frame }) => frame)) leftovers.nodes.add(node)
    for (const statement of source.statements)
      if (!own.has(statement) && !isDefinition(reader, statement)) leftovers.addCode(statement.node)
    for (const start of starts) {
      this.starts.push(start)
      for (const expr of start.call ? expressionsOf(start.call) : []) leftovers.addExpr(expr)
      if (start.call) this.calleeAt(start.call)?.uses.push({ call: start.call, isStart: true })
    }

    const all = [leftovers, ...components.flatMap((component) => this.tags.get(component)?.leftovers ?? [])]
    for (const path of new Set(all.flatMap(({ markup }) => markup))) {
      this.looseMarkup.push([source, path])
      const name = path.isJSXElement() ? child(child(path, 'openingElement'), 'name') : undefined
      const callee = name && this.facts.componentAt(source, name)
      if (callee) this.tags.get(callee)?.uses.push({ call: readJsx(reader, path, EMPTY_ENV) as Call })
    }
  }
}

/** Whether some use of the tag is not a template's or the start's, so that it gets whatever a value holds. */
export const isOpen = ({ component, uses }: Tag): boolean =>
  component.usedAsValue || uses.some(({ caller, isStart, mayBeUnpacked }) => mayBeUnpacked || (!caller && !isStart))

/** A function of tags that may ask itself about other tags. Inside a cycle it answers `seed`, until nothing changes. */
export function solved<T>(
  tags: Iterable<Tag>,
  seed: T,
  step: (tag: Tag, of: (tag: Tag) => T) => T,
  size: (value: T) => unknown = (value) => value,
): (tag: Tag) => T {
  const values = new Map<Tag, T>()
  const all = [...tags]
  for (let isChanged = true; isChanged;) {
    isChanged = false
    const [open, done] = [new Set<Tag>(), new Set<Tag>()]
    let hasCycle = false
    const of = (tag: Tag): T => {
      hasCycle ||= open.has(tag)
      if (!done.has(tag) && !open.has(tag)) {
        open.add(tag)
        const value = step(tag, of)
        isChanged ||= size(value) !== size(values.get(tag) ?? seed)
        values.set(tag, value)
        open.delete(tag)
        done.add(tag)
      }
      return values.get(tag) ?? seed
    }
    all.forEach(of)
    isChanged &&= hasCycle
  }
  return (tag) => values.get(tag) ?? seed
}

export const solvedSets = (
  tags: Iterable<Tag>,
  step: (tag: Tag, of: (tag: Tag) => ReadonlySet<string>) => string[],
): ((tag: Tag) => ReadonlySet<string>) =>
  solved<ReadonlySet<string>>(
    tags,
    new Set(),
    (tag, of) => new Set(step(tag, of)),
    ({ size }) => size,
  )
