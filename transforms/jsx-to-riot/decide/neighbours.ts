// What keeps a tag from being plain because of the tags around it, plain or compat.
import { holdsJsx } from '../../../core/analysis/shapes.js'
import { bindingAt, valueOf } from '../../../core/analysis/source.js'
import { isPure } from '../read/class.js'
import type { Call, Loop, Markup } from '../read/markup.js'
import { Inspections } from './inspections.js'
import { because, firstOf, type Reason } from './reasons.js'
import type { Regions } from './regions.js'
import type { RenderProps } from './render-props.js'
import type { SlotFacts } from './slots.js'
import { around, childrenOf, hasSpread, isHostless, isResetByKey, itemOf } from './spots.js'
import { solved, type Survey, type Tag, type Use } from './survey.js'
import { hasMember, pluginWrappers, updatesItself } from './traits.js'
import { SEES_EACH, type Updates } from './updates.js'

export class Neighbours {
  private readonly inspections: Inspections

  constructor(
    private readonly survey: Survey,
    private readonly slots: SlotFacts,
    private readonly renderProps: RenderProps,
    private readonly regions: Regions,
    private readonly updates: Updates,
    private readonly isPlain: (tag: Tag) => boolean,
  ) {
    this.inspections = new Inspections(survey, slots)
  }

  /** The limits that hold as the tags are decided now. */
  limits(): (tag: Tag) => Reason | undefined {
    const holdsSlots = this.holdsSlots()
    return (tag) =>
      this.slotLimit(tag) ??
      this.listLimit(tag) ??
      this.skipLimit(tag) ??
      (holdsSlots(tag) && this.repeatsSlot(tag) ? because('redraws-slot') : undefined)
  }

  /** Riot updates a slot's content with the tag that shows it. This finds the tags that must leave it alone, as React did. */
  holdsSlots(): (tag: Tag) => boolean {
    const canTell = this.childrenCanTell()
    return (tag) => this.hasSlotsOfRiot(tag) && updatesItself(tag) && canTell(tag)
  }

  private hasSlotsOfRiot(tag: Tag): boolean {
    return this.slots.shown(tag).size > 0 && !this.regions.opensSlots(tag)
  }

  /** What holds a slot has no host, and so cannot stand in a list. */
  private repeatsSlot(tag: Tag): boolean {
    return tag.spots.some(
      (spot) => this.slots.isOutlet(tag, spot.markup) && around(spot).some(({ markup }) => markup.kind === 'loop'),
    )
  }

  /** Riot would leave the slots of a tag that skips an update as they were. */
  private skipLimit(tag: Tag): Reason | undefined {
    const isConstant = (markup: Markup): boolean =>
      markup.kind === 'value' &&
      Boolean(markup.at?.isIdentifier()) &&
      holdsJsx(valueOf(bindingAt(markup.at!))?.node ?? markup.at!.node)
    const getsSameMarkup = tag.uses.some(({ call }) => call.slots.some(({ content }) => content.every(isConstant)))
    const compares =
      isPure(tag.component) ||
      hasMember(tag.component, /^shouldComponentUpdate$/) ||
      pluginWrappers(tag).some((wrapper) => wrapper.kind === 'memo' && (wrapper.isSame || getsSameMarkup))
    return compares && this.hasSlotsOfRiot(tag) ? because('skips-slot') : undefined
  }

  private listLimit(tag: Tag): Reason | undefined {
    return firstOf(this.regions.spotsOfRiot(tag), ({ markup }) => {
      // Only a plain tag keeps its host for `<hostless-list>`.
      const item = markup.kind === 'loop' ? itemOf(markup.body) : isResetByKey(markup) ? markup : undefined
      const callee = item && isHostless(item) ? this.survey.calleeAt(item) : undefined
      if (callee && !this.isPlain(callee)) return because('list-item', (markup as Loop | Call).at)
      if (markup.kind !== 'loop') return undefined
      const leaver = this.updates.leaverIn(markup)
      return leaver ? because('unmount-order', markup.at, leaver) : undefined
    })
  }

  /** Slots cross between plain and compat only where they are not looked into. */
  private slotLimit(tag: Tag): Reason | undefined {
    const [name] = this.renderProps.paramsOf(tag).keys()
    const isByRiot = ({ caller, spot }: Use): boolean =>
      Boolean(caller && this.isPlain(caller) && !this.regions.isInside(caller, spot!))
    if (name && !this.regions.opensSlots(tag) && !tag.uses.every(isByRiot))
      return because('render-prop', undefined, name)
    return firstOf(this.regions.spotsOfRiot(tag), ({ markup }) => {
      const callee = this.survey.calleeAt(markup)
      if (markup.kind !== 'call' || !callee || this.isPlain(callee)) return undefined
      return (
        this.inspections.looksIntoAny(tag, markup, callee) && because('gives-slot', markup.at, callee.component.tag)
      )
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
