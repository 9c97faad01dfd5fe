// A plain tag may have regions that compat draws: a component that needs its children as values, with those children.
// Riot's limits do not hold there.
import { propsTakenApart } from '../../../core/analysis/components/props.js'
import type { Attribute, Call, Markup, Target } from '../read/markup.js'
import type { EventPaths } from './events.js'
import type { Habits } from './habits.js'
import { forwards, type SlotFacts } from './slots.js'
import { around, type Spot } from './spots.js'
import { isOpen, type Survey, type Tag } from './survey.js'

/** A plain tag of the runtime takes props of fixed names, and no markup but its children. */
function fitsRuntimeTag(
  { attributes, slots }: Call,
  { asTag, compatProps = [] }: Target & { kind: 'builtin' },
): boolean {
  const isPlainProp = ({ name, when, value }: Attribute): boolean =>
    Boolean(name) &&
    !when &&
    !/^(children|as)$/.test(name!) &&
    (!compatProps.includes(name!) || (value.kind === 'literal' && !value.value))
  return (
    Boolean(asTag) &&
    attributes.every(isPlainProp) &&
    slots.every(({ name, params }) => name === 'children' && Boolean(params) === (asTag === 'calls'))
  )
}

/**
 * Who draws a call in Riot's part of a plain template: `riot`; `compat`, with all that is inside it; or compat for the
 * component alone, which only shows the `sealed` slots that Riot runs.
 */
export type Drawer = 'riot' | 'compat' | 'sealed'

export class Regions {
  /** The plain tags that take their slots as values. */
  private opening = new Set<Tag>()
  /** The tags with a portal whose events have to reach a handler above it. Riot's follow the page. */
  private readonly hearPortals: Set<Tag>

  constructor(
    private readonly survey: Survey,
    private readonly habits: Habits,
    private readonly slots: SlotFacts,
    events: EventPaths,
  ) {
    this.hearPortals = new Set([...survey.tags.values()].filter((tag) => events.hearsPortal(tag)))
  }

  drawerOf(tag: Tag, markup: Markup): Drawer {
    if (markup.kind !== 'call' || markup.target.kind === 'component') return 'riot'
    const { target, attributes } = markup
    if (target.kind === 'dynamic') return 'compat'
    const isText = ({ name, value }: Attribute): boolean =>
      Boolean(name) && !this.habits.mayBeMarkup(this.habits.seenIn(tag.plan.reader, value))
    if (target.isLocal) return attributes.every(isText) ? 'sealed' : 'compat'
    const isHeard = target.tag === 'dom-portal' && this.hearPortals.has(tag)
    return fitsRuntimeTag(markup, target) && !isHeard ? 'riot' : 'compat'
  }

  opensSlots(tag: Tag | undefined): boolean {
    return Boolean(tag && this.opening.has(tag))
  }

  /** Whether compat draws what a call is given. */
  holdsRegion(tag: Tag, markup: Markup): boolean {
    return this.drawerOf(tag, markup) === 'compat' || this.opensSlots(this.survey.calleeAt(markup))
  }

  isInside(tag: Tag, spot: Spot): boolean {
    return around(spot).some(({ markup }) => this.holdsRegion(tag, markup))
  }

  /** The parts of a plain tag's template that Riot draws. */
  spotsOfRiot(tag: Tag): Spot[] {
    return tag.spots.filter((spot) => !this.isInside(tag, spot))
  }

  /** Riot's own slots can only be shown, and only by Riot. */
  private needsValues(tag: Tag): boolean {
    const handsOn = (call: Call): boolean =>
      this.slots.givenBy(tag, call).length > call.slots.length || (isOpen(tag) && forwards(tag, call, 'children'))
    return tag.spots.some((spot) => {
      const { markup } = spot
      if (markup.kind !== 'call') return this.slots.isOutlet(tag, markup) && this.isInside(tag, spot)
      return handsOn(markup) && (this.holdsRegion(tag, markup) || this.isInside(tag, spot))
    })
  }

  /** Finds the tags that open their slots, among those that are plain now. Returns whether they are others than before. */
  settle(isPlain: (tag: Tag) => boolean): boolean {
    const before = this.opening
    const plain = [...this.survey.tags.values()].filter(isPlain)
    const readsSlots = (tag: Tag): boolean => Boolean(this.slots.limitOf(tag)) && !propsTakenApart(tag.component).length
    this.opening = new Set(plain.filter(readsSlots))
    for (let size = -1; size !== this.opening.size;) {
      size = this.opening.size
      for (const tag of plain) if (!this.opening.has(tag) && this.needsValues(tag)) this.opening.add(tag)
    }
    return before.size !== this.opening.size
  }
}
