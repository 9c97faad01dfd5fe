// Which handlers an event meets on its way up. Riot's are on the elements, and compat's are called from the container.
import type { NodePath } from '@babel/traverse'
import { isKeyed, runtimeTagOf, type Attribute, type Markup } from '../read/markup.js'
import { isInReactTag } from './engine-parts.js'
import { isField, type Habits } from './habits.js'
import { because, firstOf, type Reason } from './reasons.js'
import type { SlotFacts } from './slots.js'
import { around, childrenOf, eventsOf, hasSpread, isDynamic, leavesOf, overlap, type Spot } from './spots.js'
import { isOpen, solvedSets, type Survey, type Tag } from './survey.js'

type Events = (tag: Tag) => ReadonlySet<string>

/** An element with a handler that Riot would call too early. */
interface EarlyHandler {
  markup: { at?: NodePath }
  /** Whether the engine's `handle` can make it wait. */
  canWait: boolean
}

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

  private within(tag: Tag, markup: Markup, of: Events): string[] {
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
      childrenOf(markup).some((inner) => overlap(['change'], new Set(this.within(tag, inner, this.inside))))
    )
      return true
    return overlap(events, above) || overlap(events, this.habits.listened)
  }

  /** Riot's events follow the page, and so do not leave a portal for the elements around it. */
  portalLimit(tag: Tag): Reason | undefined {
    const isByRiot = (spot: Spot): boolean => isPortal(spot.markup) && !isInReactTag(this.survey.facts, spot)
    return firstOf(tag.spots, (spot) => isByRiot(spot) && this.above(tag, spot).length > 0 && because('portal'))
  }

  /** For plain tags: finds a handler that Riot would call before one of a compat tag below it. */
  limits(isPlain: (tag: Tag) => boolean): (tag: Tag) => Reason | undefined {
    const early = this.earlyHandlers(isPlain)
    return (tag) => firstOf(early(tag), ({ markup, canWait }) => !canWait && because('above-compat', markup.at))
  }

  /** For plain tags: the elements whose handlers are to be called from the container, as those of packages are. */
  delegated(isPlain: (tag: Tag) => boolean): (tag: Tag) => Set<NodePath | undefined> {
    const early = this.survey.facts.packages.needsEngine ? this.earlyHandlers(isPlain) : () => []
    return (tag) => new Set(early(tag).map(({ markup }) => markup.at))
  }

  private earlyHandlers(isPlain: (tag: Tag) => boolean): (tag: Tag) => EarlyHandler[] {
    const { facts } = this.survey
    const tags = [...this.survey.tags.values()]
    const inCompat = (tag: Tag, markup: Markup, own: Events, given?: Events): string[] => {
      if (this.slots.isOutlet(tag, markup)) return [...(given?.(tag) ?? [])]
      const callee = this.survey.calleeAt(markup)
      const inner = childrenOf(markup).flatMap((node) => inCompat(tag, node, own, given))
      if (isDynamic(markup)) return ['*']
      return callee ? [...inner, ...(isPlain(callee) ? own(callee) : this.inside(callee))] : inner
    }
    const own = solvedSets(tags, (tag, of) => inCompat(tag, tag.plan.body.markup, of))
    const given = solvedSets(tags, (tag, of) => [
      ...(isOpen(tag) ? ['*'] : []),
      ...tag.uses.flatMap(({ caller, call }) =>
        !caller
          ? []
          : isPlain(caller)
            ? [
                ...childrenOf(call).flatMap((node) => inCompat(caller, node, own, of)),
                ...(hasSpread(call) ? of(caller) : []),
              ]
            : call.slots.length || hasSpread(call)
              ? childrenOf(call)
                  .flatMap((node) => this.within(caller, node, this.inside))
                  .concat(this.slots.shown(caller).size ? '*' : [])
              : [],
      ),
    ])
    return (tag) =>
      tag.spots.flatMap((spot) => {
        const { markup } = spot
        const events = eventsOf(markup)
        if (!events.length || !isKeyed(markup) || isInReactTag(facts, spot)) return []
        const below = new Set(inCompat(tag, markup, own, given))
        // What is above has this unknown below it as well, and so waits too.
        const canWait =
          facts.packages.needsEngine && below.has('*') && markup.kind === 'element' && !events.includes('*')
        return overlap(events, below) ? { markup, canWait } : []
      })
  }
}
