// Decides for each tag the cheapest means that keeps its behaviour. In doubt it takes compat, with the reason.
import type { Component } from '../../../core/analysis/components/component.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import type { Start } from '../read/entry.js'
import type { Loop, Markup } from '../read/markup.js'
import type { Plan } from '../read/plan.js'
import { eventTypeLimits } from './event-types.js'
import { EventPaths } from './events.js'
import { Habits } from './habits.js'
import { inputsLimit, inputsOf } from './inputs.js'
import { MarkupLimits } from './markup-limits.js'
import type { Means, Plain } from './means.js'
import { Neighbours } from './neighbours.js'
import { PlainNeeds } from './plain.js'
import type { Reason } from './reasons.js'
import { RenderProps } from './render-props.js'
import { scriptLimit } from './script-limits.js'
import { SlotFacts } from './slots.js'
import { isDynamic, spotsIn } from './spots.js'
import { Survey, type Tag } from './survey.js'
import { pluginWrappers } from './traits.js'
import { Updates } from './updates.js'

export class Decisions {
  readonly habits: Habits
  readonly starts: Start[]
  private readonly survey: Survey
  private readonly slots: SlotFacts
  private readonly updates: Updates
  private readonly reasons = new Map<Tag, Reason>()
  private readonly means = new Map<Component, Means>()
  private readonly isPlain = (tag: Tag): boolean => !this.reasons.has(tag)

  constructor(facts: Facts, plans: ReadonlyMap<Component, Plan>) {
    const survey = (this.survey = new Survey(facts, plans))
    const habits = (this.habits = new Habits(survey))
    const slots = (this.slots = new SlotFacts(survey))
    const updates = (this.updates = new Updates(survey))
    const renderProps = new RenderProps(survey, slots)
    const events = new EventPaths(survey, habits, slots)
    const markup = new MarkupLimits(survey, habits, slots)
    const inputs = (tag: Tag): Pick<Plain, 'inputs' | 'holder'> => inputsOf(tag, updates, facts.reactVersion)
    const eventTypeLimit = eventTypeLimits(facts)
    this.starts = survey.starts

    this.exclude(
      (tag) =>
        scriptLimit(survey, tag) ??
        eventTypeLimit(tag) ??
        markup.of(tag) ??
        events.portalLimit(tag) ??
        slots.limitOf(tag) ??
        renderProps.limitOf(tag) ??
        inputsLimit(tag, inputs(tag)),
    )
    // One compat tag may take others with it.
    const neighbours = new Neighbours(survey, slots, renderProps, updates, this.isPlain)
    for (let count = -1; count !== this.reasons.size;) {
      count = this.reasons.size
      this.exclude(neighbours.limits())
      if (this.reasons.size || this.hasValues) this.exclude(events.limits(this.isPlain))
    }

    const needs = new PlainNeeds(survey, habits, events, updates, this.isPlain)
    const holdsSlots = neighbours.holdsSlots()
    const delegated = events.delegated(this.isPlain)
    const plainMeans = (tag: Tag): Plain => {
      const own = { ...inputs(tag), slots: { ...slots.slotsOf(tag), params: renderProps.paramsOf(tag) } }
      const isBare = !own.inputs.length && !own.slots.shown.size
      return {
        kind: 'plain',
        ...own,
        ...needs.of(tag, isBare),
        wrappers: pluginWrappers(tag),
        holdsSlots: holdsSlots(tag),
        delegated: delegated(tag),
        received: renderProps.receivedBy(tag),
      }
    }
    for (const tag of survey.tags.values()) {
      const reason = this.reasons.get(tag)
      this.means.set(tag.component, reason ? { kind: 'compat', reason } : plainMeans(tag))
    }
  }

  private exclude(find: (tag: Tag) => Reason | undefined): void {
    for (const tag of this.survey.tags.values()) {
      const reason = this.isPlain(tag) && find(tag)
      if (reason) this.reasons.set(tag, reason)
    }
  }

  of(component: Component): Means {
    return this.means.get(component)!
  }

  /** A component's template, with slots where a plain tag is on either side. */
  markupOf(component: Component): Markup {
    return this.slots.withSlots(this.survey.tags.get(component)!, this.isPlain)
  }

  /** Whether nothing could show a component that it has as a value. */
  get isWhollyPlain(): boolean {
    return !this.reasons.size && !this.hasValues && !this.survey.facts.hasIslands && this.starts.length > 0
  }

  /** Whether markup or a component is shown as a value. */
  private get hasValues(): boolean {
    const { looseMarkup, tags } = this.survey
    return (
      looseMarkup.length > 0 || [...tags.values()].some(({ spots }) => spots.some(({ markup }) => isDynamic(markup)))
    )
  }

  /** Whether a list's items hold state, and some may have no key. */
  mayLackKeys(loop: Loop): boolean {
    const holdsState = this.updates.mayHoldFocus(loop) || spotsIn(loop).some(({ markup }) => markup.kind === 'call')
    return Boolean(loop.key) && holdsState && this.habits.mayBeAbsent(loop.key!)
  }
}
