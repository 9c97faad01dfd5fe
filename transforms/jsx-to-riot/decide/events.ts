// Which handlers an event meets on its way up.
import { runtimeTagOf, type Attribute, type Markup } from '../read/markup.js'
import { isField, type Habits } from './habits.js'
import type { SlotFacts } from './slots.js'
import { around, childrenOf, eventsOf, leavesOf, overlap, type Spot } from './spots.js'
import { isOpen, solvedSets, type Survey, type Tag } from './survey.js'

type Events = (tag: Tag) => ReadonlySet<string>

const isPortal = (markup: Markup): boolean => runtimeTagOf(markup)?.tag === 'dom-portal'

export class EventPaths {
  /** The events that are handled in a tag, or in the tags inside it. */
  readonly inside: Events
  private readonly aboveTag: Events

  constructor(
    private readonly survey: Survey,
    private readonly habits: Habits,
    private readonly slots: SlotFacts,
  ) {
    const tags = [...survey.tags.values()]
    this.inside = solvedSets(tags, (tag, of) => this.within(tag, tag.plan.body.markup, of))
    this.aboveTag = solvedSets(tags, (tag, of) => [
      ...(isOpen(tag) ? ['*'] : []),
      ...tag.uses.flatMap(({ caller, spot }) => (caller ? this.above(caller, spot!, of) : [])),
    ])
  }

  /** The events that are handled in a piece of a template. */
  within(tag: Tag, markup: Markup, of = this.inside): string[] {
    const callee = this.survey.calleeAt(markup)
    const isUnknown =
      markup.kind === 'value'
        ? !this.slots.isOutlet(tag, markup) && this.habits.mayBeMarkup(this.habits.seenShown(tag.plan.reader, markup))
        : markup.kind === 'call' && !callee && !runtimeTagOf(markup)
    // Any event in a portal has to go on to the handlers around it.
    return [
      ...(isUnknown || isPortal(markup) ? ['*'] : callee ? of(callee) : eventsOf(markup)),
      ...childrenOf(markup).flatMap((inner) => this.within(tag, inner, of)),
    ]
  }

  /** The events that are handled above a node. */
  above(tag: Tag, spot: Spot, of = this.aboveTag): string[] {
    const own = around(spot).flatMap(({ markup }) => {
      const callee = this.survey.calleeAt(markup)
      return callee
        ? [...this.inside(callee)]
        : markup.kind === 'call' && !runtimeTagOf(markup)
          ? '*'
          : eventsOf(markup)
    })
    return [...own, ...of(tag)]
  }

  /** Whether an event of this element may also reach a handler above it, or be followed by one of the same batch. */
  isShared(tag: Tag, spot: Spot): boolean {
    const { markup } = spot
    const events = eventsOf(markup)
    const isControlled =
      markup.kind === 'element' &&
      isField(markup) &&
      markup.attributes.some(({ name }) => name === 'value' || name === 'checked')
    if (!events.length && !isControlled) return false
    // A handler that comes and goes may be added after the listener that sets the field back.
    const isLate = ({ name, value }: Attribute): boolean =>
      name === 'onChange' &&
      (value.kind === 'conditional' ||
        leavesOf(value).some(({ path }) => path.isConditionalExpression() || path.isLogicalExpression()))
    if (isControlled && markup.attributes.some(isLate)) return true
    const above = new Set(this.above(tag, spot))
    // A box fires change after click, and a controlled field is set back after change.
    const hasChange = isControlled || events.includes('change')
    if (
      hasChange &&
      (overlap(['change', 'input', 'click'], above) ||
        (markup.kind === 'element' && markup.name === 'input' && events.includes('click')))
    )
      return true
    if (
      events.includes('click') &&
      childrenOf(markup).some((inner) => overlap(['change'], new Set(this.within(tag, inner))))
    )
      return true
    return overlap(events, above) || overlap(events, this.habits.listened)
  }

  /** Whether an event in a portal of the tag may have a handler to reach above that portal. */
  hearsPortal(tag: Tag): boolean {
    return tag.spots.some((spot) => isPortal(spot.markup) && this.above(tag, spot).length > 0)
  }
}
