// What keeps a tag from being plain because of the tags around it, plain or compat.
import { isPure } from '../read/class.js'
import type { Markup } from '../read/markup.js'
import { because, firstOf, type Reason } from './reasons.js'
import type { RenderProps } from './render-props.js'
import type { SlotFacts } from './slots.js'
import { childrenOf, hasSpread } from './spots.js'
import { solved, type Survey, type Tag } from './survey.js'
import { hasMember, pluginWrappers, updatesItself } from './traits.js'
import { SEES_EACH, type Updates } from './updates.js'

const ONLY_SHOWS = /^(context-provider|dom-portal|suspense-boundary)$/

export class Neighbours {
  constructor(
    private readonly survey: Survey,
    private readonly slots: SlotFacts,
    private readonly renderProps: RenderProps,
    private readonly updates: Updates,
    private readonly isPlain: (tag: Tag) => boolean,
  ) {}

  /** The limits that hold as the tags are decided now. */
  limits(): (tag: Tag) => Reason | undefined {
    const canTell = this.childrenCanTell()
    return (tag) =>
      this.slotLimit(tag) ??
      this.listLimit(tag) ??
      this.skipLimit(tag) ??
      // Riot updates a slot's content with the tag that shows it. Compat leaves it alone, as React did.
      (this.slots.shown(tag).size && updatesItself(tag) && canTell(tag) ? because('redraws-slot') : undefined)
  }

  /** Riot would leave the slots of a tag that skips an update as they were. */
  private skipLimit(tag: Tag): Reason | undefined {
    const compares =
      isPure(tag.component) ||
      hasMember(tag.component, /^shouldComponentUpdate$/) ||
      pluginWrappers(tag).some((wrapper) => wrapper.kind === 'memo' && wrapper.isSame)
    return compares && this.slots.shown(tag).size ? because('skips-slot') : undefined
  }

  private listLimit({ spots }: Tag): Reason | undefined {
    return firstOf(spots, ({ markup }) => {
      if (markup.kind !== 'loop') return undefined
      const leaver = this.updates.leaverIn(markup)
      return leaver ? because('unmount-order', markup.at, leaver) : undefined
    })
  }

  /** Slots cross between plain and compat only where they are just shown. */
  private slotLimit(tag: Tag): Reason | undefined {
    const [name] = this.renderProps.paramsOf(tag).keys()
    if (name && tag.uses.some(({ caller }) => !caller || !this.isPlain(caller)))
      return because('render-prop', undefined, name)
    return firstOf(tag.spots, ({ markup }) => {
      const callee = this.survey.calleeAt(markup)
      if (markup.kind !== 'call' || !callee || this.isPlain(callee) || !this.slots.givenBy(tag, markup).length)
        return undefined
      return this.looksInto(callee) && because('gives-slot', markup.at, callee.component.tag)
    })
  }

  private looksInto(tag: Tag, seen = new Set<Tag>()): boolean {
    if (seen.has(tag)) return false
    seen.add(tag)
    if (!Array.isArray(tag.wrappers) || this.renderProps.paramsOf(tag).size || this.slots.readsMarkup(tag, true))
      return true
    // What it hands on may be looked into further down.
    return tag.spots.some(({ markup }) => {
      if (markup.kind !== 'call' || !(hasSpread(markup) || childrenOf(markup).some(({ kind }) => kind === 'slot')))
        return false
      const callee = this.survey.calleeAt(markup)
      if (callee) return !this.isPlain(callee) && this.looksInto(callee, seen)
      return markup.target.kind !== 'builtin' || !ONLY_SHOWS.test(markup.target.tag)
    })
  }

  /** The tags that a plain caller gives content which notices each update. */
  private childrenCanTell(): (tag: Tag) => boolean {
    const holdsSlot = (tag: Tag, markup: Markup): boolean =>
      this.slots.isOutlet(tag, markup) || childrenOf(markup).some((inner) => holdsSlot(tag, inner))
    return solved(this.survey.tags.values(), false, (tag, of) =>
      tag.uses.some(({ caller, call }) => {
        if (!caller || !this.isPlain(caller)) return false
        const content = call.slots.flatMap((slot) => (slot.params ? [] : slot.content))
        const handsOn = hasSpread(call) || content.some((markup) => holdsSlot(caller, markup))
        return (
          content.some((markup) => this.updates.attentionIn(caller, markup) === SEES_EACH) || (handsOn && of(caller))
        )
      }),
    )
  }
}
