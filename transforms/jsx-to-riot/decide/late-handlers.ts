// Riot's handlers are on the elements, and compat's are called from the container. So one of Riot's that has one of
// compat's below it would be called too early, and has to be called from the container as well.
import type { NodePath } from '@babel/traverse'
import type { Markup } from '../read/markup.js'
import type { EventPaths } from './events.js'
import type { Habits } from './habits.js'
import type { Regions } from './regions.js'
import type { SlotFacts } from './slots.js'
import { childrenOf, eventsOf, hasSpread, overlap } from './spots.js'
import { stoppedEvents } from './stopped-events.js'
import { isOpen, solvedSets, type Survey, type Tag, type Use } from './survey.js'

type Events = (tag: Tag) => ReadonlySet<string>

const NONE: Events = () => new Set()

export interface Judges {
  survey: Survey
  habits: Habits
  slots: SlotFacts
  events: EventPaths
  regions: Regions
  isPlain: (tag: Tag) => boolean
}

export class LateHandlers {
  /** The events that are handled from the container inside a plain tag, and inside what its callers give it. */
  private own = NONE
  private given = NONE
  private readonly stopped: Events

  constructor(
    private readonly judges: Judges,
    /** Whether the app has anything that compat draws. */
    private readonly hasCompat: boolean,
  ) {
    const tags = [...judges.survey.tags.values()].filter(judges.isPlain)
    this.stopped = stoppedEvents(judges.survey)
    if (!hasCompat && !tags.some((tag) => this.stopped(tag).size)) return
    const sizeOf = (events: Events): number => tags.reduce((sum, tag) => sum + events(tag).size, 0)
    for (let size = -1; size !== sizeOf(this.given);) {
      size = sizeOf(this.given)
      this.own = solvedSets(tags, (tag, of) => this.lateIn(tag, tag.plan.body.markup, of, this.given))
      this.given = solvedSets(tags, (tag, of) => [
        ...(hasCompat && isOpen(tag) ? ['*'] : []),
        ...tag.uses.flatMap((use) => this.lateGivenBy(use, tag, of)),
      ])
    }
  }

  /** The elements and links of a plain tag whose handlers are to be called from the container. */
  of(tag: Tag): Set<NodePath | undefined> {
    const found = new Set<NodePath | undefined>()
    this.lateIn(tag, tag.plan.body.markup, this.own, this.given, found)
    return found
  }

  private lateGivenBy({ caller, call, spot }: Use, callee: Tag, given: Events): string[] {
    const { slots, events, regions, isPlain } = this.judges
    if (!caller) return []
    const content = childrenOf(call)
    if (isPlain(caller) && !regions.opensSlots(callee) && !regions.isInside(caller, spot!))
      return [
        ...content.flatMap((node) => this.lateIn(caller, node, this.own, given)),
        ...(hasSpread(call) ? given(caller) : []),
      ]
    if (!content.length && !hasSpread(call)) return []
    return [...content.flatMap((node) => events.within(caller, node)), ...(slots.shown(caller).size ? ['*'] : [])]
  }

  private lateIn(tag: Tag, markup: Markup, own: Events, given: Events, found?: Set<NodePath | undefined>): string[] {
    const { survey, habits, slots, events, regions, isPlain } = this.judges
    const { reader } = tag.plan
    if (slots.isOutlet(tag, markup)) return regions.opensSlots(tag) ? ['*'] : [...given(tag)]
    if (markup.kind === 'value') return habits.mayBeMarkup(habits.seenShown(reader, markup)) ? ['*'] : []
    const drawer = regions.drawerOf(tag, markup)
    if (drawer === 'compat') return ['*']

    const callee = survey.calleeAt(markup)
    const below = childrenOf(markup).flatMap((node) =>
      regions.opensSlots(callee)
        ? events.within(tag, node).concat(this.handsOn(tag, node))
        : this.lateIn(tag, node, own, given, found),
    )
    if (drawer === 'sealed') return ['*']
    if (callee)
      return [
        ...below,
        ...(isPlain(callee) ? own(callee) : events.inside(callee)),
        ...this.inValues(tag, markup, callee),
      ]
    // React's handlers ran after the app's own listeners, so stopping an event in one did not hide it from those.
    const handled = eventsOf(markup)
    if (!overlap(handled, new Set([...below, ...this.stopped(tag)]))) return below
    found?.add('at' in markup ? markup.at : undefined)
    return [...below, ...handled]
  }

  private handsOn(tag: Tag, markup: Markup): string[] {
    return this.judges.slots.isOutlet(tag, markup)
      ? ['*']
      : childrenOf(markup).flatMap((node) => this.handsOn(tag, node))
  }

  /** Markup that a call gives as the value of a slot. */
  private inValues({ plan }: Tag, call: Markup, callee: Tag): string[] {
    const { habits, slots } = this.judges
    const shown =
      call.kind === 'call' ? call.attributes.filter(({ name }) => name && slots.shown(callee).has(name)) : []
    return this.hasCompat && shown.some(({ value }) => habits.mayBeMarkup(habits.seenIn(plan.reader, value)))
      ? ['*']
      : []
  }
}
