// Decides for each tag the cheapest means that keeps its behaviour. In doubt it takes compat, with the reason.
import type { Component } from '../../../core/analysis/components/component.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import type { Start } from '../read/entry.js'
import type { Call, Loop, Markup } from '../read/markup.js'
import type { Plan } from '../read/plan.js'
import { eventTypeLimits } from './event-types.js'
import { EventPaths } from './events.js'
import { Habits } from './habits.js'
import { dropHostIfInWay } from './hosts.js'
import { inputsLimit, inputsOf, type Inputs } from './inputs.js'
import { LateHandlers } from './late-handlers.js'
import { MarkupLimits } from './markup-limits.js'
import { asPlain, type Means, type Plain, type Slots } from './means.js'
import { Neighbours } from './neighbours.js'
import { PlainNeeds } from './plain.js'
import type { Reason } from './reasons.js'
import { Regions, type Drawer } from './regions.js'
import { RenderProps } from './render-props.js'
import { scriptLimit } from './script-limits.js'
import { SlotFacts } from './slots.js'
import { eventsOf, type Spot } from './spots.js'
import { Survey, type Tag } from './survey.js'
import { pluginWrappers } from './traits.js'
import { Updates } from './updates.js'

export class Decisions {
  readonly habits: Habits
  readonly starts: Start[]
  private readonly survey: Survey
  private readonly slots: SlotFacts
  private readonly updates: Updates
  private readonly events: EventPaths
  private readonly regions: Regions
  private readonly renderProps: RenderProps
  private readonly neighbours: Neighbours
  private readonly reasons = new Map<Tag, Reason>()
  private readonly means = new Map<Component, Means>()
  private drawsAnything?: boolean
  private readonly isPlain = (tag: Tag): boolean => !this.reasons.has(tag)

  constructor(facts: Facts, plans: ReadonlyMap<Component, Plan>) {
    const survey = (this.survey = new Survey(facts, plans))
    this.starts = survey.starts
    this.habits = new Habits(survey)
    this.slots = new SlotFacts(survey)
    this.updates = new Updates(survey)
    this.events = new EventPaths(survey, this.habits, this.slots)
    this.regions = new Regions(survey, this.habits, this.slots, this.events)
    this.renderProps = new RenderProps(survey, this.slots)
    this.neighbours = new Neighbours(survey, this.slots, this.renderProps, this.regions, this.updates, this.isPlain)
    this.findCompat()
    this.findMeans()
  }

  private findCompat(): void {
    const { survey, regions, slots, renderProps } = this
    const eventTypeLimit = eventTypeLimits(survey.facts)
    this.exclude((tag) => scriptLimit(survey, tag) ?? eventTypeLimit(tag))
    regions.settle(this.isPlain)
    for (const tag of survey.tags.values()) if (this.isPlain(tag)) dropHostIfInWay(tag, regions)

    const markup = new MarkupLimits(survey, this.habits, slots, regions)
    const slotLimit = (tag: Tag): Reason | undefined =>
      regions.opensSlots(tag) ? slots.takenApartLimit(tag) : (slots.limitOf(tag) ?? renderProps.limitOf(tag))
    // One compat tag may take others with it. If it was to open its slots, Riot now has to draw what it is given.
    do {
      this.exclude((tag) => markup.of(tag) ?? slotLimit(tag) ?? inputsLimit(tag, this.inputsOf(tag), regions))
      for (let count = -1; count !== this.reasons.size;) {
        count = this.reasons.size
        this.exclude(this.neighbours.limits())
      }
    } while (regions.settle(this.isPlain))
  }

  private findMeans(): void {
    const { survey, habits, slots, events, regions, renderProps, isPlain } = this
    const late = new LateHandlers({ survey, habits, slots, events, regions, isPlain }, this.hasCompat)
    const leansOnCompat = (tag: Tag): boolean => this.hasRegions(tag) || late.of(tag).size > 0
    const needs = new PlainNeeds(survey, habits, events, this.updates, isPlain, leansOnCompat)
    const holdsSlots = this.neighbours.holdsSlots()
    const plainMeans = (tag: Tag): Plain => {
      const inputs = this.inputsOf(tag)
      const own: Slots = regions.opensSlots(tag)
        ? { shown: new Set(), tests: new Map(), params: new Map() }
        : { ...slots.slotsOf(tag), params: renderProps.paramsOf(tag) }
      return {
        kind: 'plain',
        ...inputs,
        ...needs.of(tag, !inputs.inputs.length && !own.shown.size),
        slots: own,
        wrappers: pluginWrappers(tag),
        holdsSlots: holdsSlots(tag),
        delegated: late.of(tag),
        received: renderProps.receivedBy(tag, (callee) =>
          regions.opensSlots(callee) ? undefined : renderProps.paramsOf(callee),
        ),
      }
    }
    for (const tag of survey.tags.values()) {
      const reason = this.reasons.get(tag)
      this.means.set(tag.component, reason ? { kind: 'compat', reason } : plainMeans(tag))
    }
  }

  private inputsOf(tag: Tag): Inputs {
    const values = this.regions.opensSlots(tag) ? this.slots.namesOf(tag) : undefined
    return inputsOf(tag, this.updates, this.survey.facts.reactVersion, values)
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
    const tag = this.survey.tags.get(component)!
    return this.slots.withSlots(
      tag,
      this.isPlain(tag),
      (other) => this.isPlain(other) && !this.regions.opensSlots(other),
    )
  }

  /** Who draws a call that stands in Riot's part of a plain component. */
  drawerOf(component: Component, call: Call): Drawer {
    return this.regions.drawerOf(this.survey.tags.get(component)!, call)
  }

  /** Whether nothing could show a component that it has as a value. */
  get isWhollyPlain(): boolean {
    return !this.hasCompat && !this.survey.facts.hasIslands && this.starts.length > 0
  }

  private hasRegions(tag: Tag): boolean {
    const isRegion = ({ markup }: Spot): boolean =>
      markup.kind === 'value'
        ? !this.slots.isOutlet(tag, markup) && this.habits.mayBeMarkup(this.habits.seenShown(tag.plan.reader, markup))
        : this.regions.drawerOf(tag, markup) !== 'riot'
    return this.regions.opensSlots(tag) || tag.spots.some(isRegion)
  }

  /** Whether compat draws anything. */
  private get hasCompat(): boolean {
    const { looseMarkup, tags } = this.survey
    return (this.drawsAnything ??=
      this.reasons.size > 0 || looseMarkup.length > 0 || [...tags.values()].some((tag) => this.hasRegions(tag)))
  }

  /** Whether a plain tag has a listener for this event on one of its elements. */
  isHandledAtElement(type: string | undefined): boolean {
    return [...this.survey.tags.values()].some((tag) => {
      const delegated = asPlain(this.of(tag.component))?.delegated
      const listens = ({ markup }: Spot): boolean =>
        markup.kind === 'element' && !delegated!.has(markup.at) && eventsOf(markup).includes(type!)
      return delegated && this.regions.spotsOfRiot(tag).some(listens)
    })
  }

  /** Whether making a list's items anew could show. */
  holdsState(loop: Loop): boolean {
    return this.updates.mayHoldState(loop)
  }
}
