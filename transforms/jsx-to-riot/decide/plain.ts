// Decides what a plain tag needs for its state, its events and the order of its updates.
import { attributeName } from '../../../core/analysis/shapes.js'
import { handsItselfOn, isExposed } from '../read/class.js'
import { runtimeTagOf } from '../read/markup.js'
import { directHandlersOf } from './direct-state.js'
import type { EventPaths } from './events.js'
import type { Habits } from './habits.js'
import { canLeaveLate } from './handovers.js'
import type { Plain } from './means.js'
import { eventsOf, overlap } from './spots.js'
import { solved, type Survey, type Tag } from './survey.js'
import { hasUpdateSteps, isFollowing, pluginWrappers, updatesItself, waitsForPage, writesState } from './traits.js'
import type { Updates } from './updates.js'

const FOCUS = new Set(['focus', 'blur'])

const maySkip = (tag: Tag): boolean => pluginWrappers(tag).length > 0 || hasUpdateSteps(tag.component)

export class PlainNeeds {
  private readonly holdsQueued: (tag: Tag) => boolean
  private readonly holdsCallbacks: (tag: Tag) => boolean

  constructor(
    private readonly survey: Survey,
    private readonly habits: Habits,
    private readonly events: EventPaths,
    private readonly updates: Updates,
    private readonly isPlain: (tag: Tag) => boolean,
    /** Whether compat draws a part of it, or calls one of its handlers. */
    private readonly leansOnCompat: (tag: Tag) => boolean,
  ) {
    this.holdsQueued = this.tagsAbove((tag) => this.needsQueue(tag))
    this.holdsCallbacks = this.tagsAbove((tag) => updatesItself(tag) && waitsForPage(tag))
  }

  /** `isBare` says that the tag has neither slots nor `inputs`. */
  of(
    tag: Tag,
    isBare: boolean,
  ): Pick<Plain, 'state' | 'skipsOver' | 'sharesEvents' | 'movesFocus' | 'mindsNetChanges' | 'leavesLate'> {
    const { component, spots } = tag
    // Code that has the instance may call its `setState`.
    const isReached = component.kind === 'class' && (isExposed(component) || handsItselfOn(component))
    return {
      state: isReached ? 'batched' : !writesState(tag) ? 'none' : isBare && this.isDirect(tag) ? 'direct' : 'batched',
      mindsNetChanges: component.kind === 'function' && updatesItself(tag) && this.updates.noticesRedraw(tag),
      leavesLate: canLeaveLate(this.survey.facts, component),
      skipsOver: maySkip(tag) && this.holdsCallbacks(tag),
      sharesEvents: spots.some((spot) => this.events.isShared(tag, spot)),
      movesFocus: spots.some(
        ({ markup }) =>
          overlap(eventsOf(markup), FOCUS) ||
          (markup.kind === 'loop' && markup.key && this.updates.mayHoldFocus(markup)),
      ),
    }
  }

  /** The tags that show, however deep inside them, one for which `test` holds. */
  private tagsAbove(test: (tag: Tag) => boolean): (tag: Tag) => boolean {
    return solved(this.survey.tags.values(), false, ({ spots }, of) =>
      spots.some(({ markup }) => {
        const callee = this.survey.calleeAt(markup)
        return Boolean(callee && (test(callee) || of(callee)))
      }),
    )
  }

  private needsQueue(tag: Tag): boolean {
    return (
      !this.isPlain(tag) ||
      waitsForPage(tag) ||
      maySkip(tag) ||
      isFollowing(tag) ||
      this.leansOnCompat(tag) ||
      tag.spots.some(({ markup }) => runtimeTagOf(markup))
    )
  }

  /** Whether nothing could tell Riot's own `update` from a batch. */
  private isDirect(tag: Tag): boolean {
    const handlers = directHandlersOf(tag)
    if (!handlers || this.needsQueue(tag) || this.holdsQueued(tag)) return false
    // React drew nothing for a value that had stayed, and Riot's `update` would.
    if (tag.component.kind === 'function' && this.updates.noticesRedraw(tag)) return false
    // An update that removes the focused element fires blur in its midst.
    if (overlap(FOCUS, this.events.inside(tag)) || this.habits.hearsFocus) return false
    const events = handlers.map(({ node }) => attributeName(node)!.slice(2).toLowerCase())
    return !tag.spots.some(
      (spot) => eventsOf(spot.markup).some((event) => events.includes(event)) && this.events.isShared(tag, spot),
    )
  }
}
