// A plain tag's slot reaches a compat tag as a sealed element, or as a function that gives one. This finds where the
// compat tag could tell that from what React gave it.
import type { NodePath } from '@babel/traverse'
import { propUsesOf } from '../../../core/analysis/components/props.js'
import { child, isCall } from '../../../core/analysis/shapes.js'
import { optionsOf, type Call, type Markup } from '../read/markup.js'
import { forwards, isAlwaysThere, type SlotFacts } from './slots.js'
import type { Survey, Tag } from './survey.js'

/** The expressions of which one gives the value of `path`, if that is true. */
const outcomesOf = (path: NodePath): NodePath[] =>
  path.isConditionalExpression()
    ? [child(path, 'consequent'), child(path, 'alternate')].flatMap(outcomesOf)
    : path.isLogicalExpression({ operator: '&&' })
      ? outcomesOf(child(path, 'right'))
      : [path]

export class Inspections {
  constructor(
    private readonly survey: Survey,
    private readonly slots: SlotFacts,
  ) {}

  /** Whether `callee` looks into any markup that `call` gives it. */
  looksIntoAny(caller: Tag, call: Call, callee: Tag): boolean {
    return this.slots.givenBy(caller, call).some((name) => {
      const slot = call.slots.find((item) => item.name === name)
      return this.looksInto(callee, name, Boolean(slot && (slot.params || isAlwaysThere(slot.content))), [])
    })
  }

  /** `isThere` says that React's value was true as well, so that a test cannot tell. */
  private looksInto(tag: Tag, name: string, isThere: boolean, way: Tag[]): boolean {
    if (way.includes(tag)) return true
    const { component, leftovers, spots } = tag
    const uses = propUsesOf(component).named.get(name) ?? []
    const isUse = (path: NodePath): boolean => uses.some(({ node }) => node === path.node)
    const callsIn = (markup: Markup): NodePath[] =>
      markup.kind === 'value' && markup.at
        ? outcomesOf(markup.at)
            .flatMap((path) => (isCall(path) ? child(path, 'callee') : []))
            .filter(isUse)
        : []
    const shows = (markup: Markup): boolean =>
      this.slots.outletFor(tag, markup)?.name === name || callsIn(markup).length > 0

    const harmless = new Set(spots.flatMap(({ markup }) => callsIn(markup).map(({ node }) => node)))
    for (const { markup } of spots) {
      if (markup.kind !== 'call') continue
      const handsOn = (as: string, isStillThere: boolean): boolean =>
        this.takerLooks(markup, as, isStillThere, [...way, tag])
      if (forwards(tag, markup, name) && handsOn(name, isThere)) return true
      for (const { name: prop, value } of markup.attributes) {
        if (!prop || value.kind !== 'source' || !isUse(value.path)) continue
        if (!this.survey.calleeAt(markup) || handsOn(prop, isThere)) return true
        harmless.add(value.path.node)
      }
      for (const slot of markup.slots) {
        const holds = slot.content.flatMap(optionsOf).some(({ content }) => shows(content))
        if (holds && handsOn(slot.name, slot.content.length > 1)) return true
      }
    }
    const isTest = (use: NodePath): boolean =>
      leftovers.tests.has(use.node) ||
      use.key === 'test' ||
      use.parentPath!.isUnaryExpression({ operator: '!' }) ||
      (use.parentPath!.isLogicalExpression({ operator: '&&' }) && (use.key === 'left' || isTest(use.parentPath)))
    const isRead = (use: NodePath): boolean =>
      isTest(use) ? !isThere : leftovers.nodes.has(use.node) && !harmless.has(use.node)
    return !Array.isArray(tag.wrappers) || uses.some(isRead) || this.slots.readsIndirectly(tag, name, harmless)
  }

  private takerLooks(call: Call, name: string, isThere: boolean, way: Tag[]): boolean {
    const callee = this.survey.calleeAt(call)
    if (callee) return this.looksInto(callee, name, isThere, way)
    const { target } = call
    return target.kind !== 'builtin' || !(target.asTag || target.isLocal)
  }
}
