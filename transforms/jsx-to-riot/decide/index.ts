// Decides for each tag the cheapest means that keeps its behaviour. In doubt it takes compat, with the reason.
import type { Component } from '../../../analysis/components/component.js'
import type { Facts } from '../../../analysis/components/facts.js'
import { propUsesOf } from '../../../analysis/components/props.js'
import { attributeName, isMember } from '../../../analysis/shapes.js'
import { handsItselfOn, hasDefaults, isExposed, isPure } from '../read/class.js'
import type { Start } from '../read/entry.js'
import type { Call, Loop, Markup } from '../read/markup.js'
import type { Plan } from '../read/plan.js'
import { directHandlersOf } from './direct-state.js'
import { EventPaths } from './events.js'
import { Habits, isField } from './habits.js'
import { MarkupLimits } from './markup-limits.js'
import type { Means, Plain, Wrapper } from './means.js'
import { because, firstOf, type Reason } from './reasons.js'
import { scriptLimit, wrappersOf } from './script-limits.js'
import { SlotFacts } from './slots.js'
import { childrenOf, eventsOf, overlap, spotsIn } from './spots.js'
import { isOpen, solved, Survey, type Tag } from './survey.js'
import { BLIND, hasMember, SEES_EACH, Updates, writesOf } from './updates.js'
import { keyOf } from '../../../project/origins.js'

const BEFORE_UPDATE = /^((UNSAFE_)?componentWill(ReceiveProps|Update)|shouldComponentUpdate|getDerivedStateFromProps)$/
const FOCUS = new Set(['focus', 'blur'])
const AFTER_PAGE = /^component(DidMount|DidUpdate|WillUnmount)$/

export const hasUpdateSteps = (tag: Pick<Tag, 'component'>): boolean =>
  hasMember(tag, BEFORE_UPDATE) || isPure(tag.component)
export const hasCallbacks = (tag: Pick<Tag, 'component'>): boolean => hasMember(tag, AFTER_PAGE)

/** Whether it has callbacks or effects that wait for the page. */
const hasWork = (tag: Tag): boolean =>
  hasCallbacks(tag) || (typeof tag.plan.native === 'object' && tag.plan.native.effects.length > 0)
const usesStore = ({ plan }: Tag): boolean => typeof plan.native === 'object' && plan.native.usesStore

export class Decisions {
  readonly habits: Habits
  readonly starts: Start[]
  private readonly survey: Survey
  private readonly slots: SlotFacts
  private readonly updates: Updates
  private readonly events: EventPaths
  private readonly reasons = new Map<Tag, Reason>()
  private readonly means = new Map<Component, Means>()
  private readonly isPlain = (tag: Tag): boolean => !this.reasons.has(tag)

  constructor(facts: Facts, plans: ReadonlyMap<Component, Plan>) {
    const survey = (this.survey = new Survey(facts, plans))
    this.starts = survey.starts
    this.habits = new Habits(survey)
    this.slots = new SlotFacts(survey)
    this.updates = new Updates(survey)
    this.events = new EventPaths(survey, this.habits, this.slots)
    const markup = new MarkupLimits(survey, this.habits, this.slots)
    this.exclude((tag) => scriptLimit(survey, tag) ?? markup.of(tag) ?? this.slots.limitOf(tag) ?? this.ownLimit(tag))
    // One compat tag may take others with it.
    for (let count = -1; count !== this.reasons.size;) {
      count = this.reasons.size
      const [aboveCompat, redraws] = [count ? this.events.limits(this.isPlain) : undefined, this.redrawnSlots()]
      this.exclude((tag) => this.slotLimit(tag) ?? aboveCompat?.(tag) ?? redraws(tag))
    }
    const isQuiet = this.quietTags()
    const holdsCaller = this.tagsAbove((tag) => this.updatesItself(tag) && hasWork(tag))
    for (const tag of survey.tags.values()) {
      const reason = this.reasons.get(tag)
      this.means.set(
        tag.component,
        reason ? { kind: 'compat', reason } : this.plainMeans(tag, isQuiet(tag), holdsCaller(tag)),
      )
    }
  }

  /** Whether nothing could show a component that it has as a value. */
  get isWhollyPlain(): boolean {
    const { facts, looseMarkup } = this.survey
    return !this.reasons.size && !looseMarkup.length && !facts.hasIslands && this.starts.length > 0
  }

  /** Whether a list's items hold state, and take their keys from a property that the project itself never sets. */
  mayLackKeys(loop: Loop): boolean {
    const { key } = loop
    const name =
      key?.kind === 'member'
        ? String(key.key)
        : key?.kind === 'source' && isMember(key.path)
          ? keyOf(key.path.node)
          : undefined
    const isSet =
      name !== 'key' &&
      this.survey.values.index.writes.get(name ?? '')?.some(({ node }) => node.type !== 'JSXAttribute')
    const holdsState = this.updates.mayHoldFocus(loop) || spotsIn(loop).some(({ markup }) => markup.kind === 'call')
    return name !== undefined && !isSet && holdsState
  }

  of(component: Component): Means {
    return this.means.get(component)!
  }

  /** A component's template, with slots where a plain tag is on either side. */
  markupOf(component: Component): Markup {
    return this.slots.withSlots(this.survey.tags.get(component)!, this.isPlain)
  }

  private exclude(find: (tag: Tag) => Reason | undefined): void {
    for (const tag of this.survey.tags.values()) {
      const reason = this.isPlain(tag) && find(tag)
      if (reason) this.reasons.set(tag, reason)
    }
  }

  private wrappers({ component }: Tag): Wrapper[] {
    const wrappers = wrappersOf(this.survey, component)
    return Array.isArray(wrappers) ? wrappers : []
  }

  private updatesItself(tag: Tag): boolean {
    return writesOf(tag)?.length !== 0 || usesStore(tag) || this.wrappers(tag).some(({ kind }) => kind === 'connect')
  }

  /** Whether a helper sets attributes on the host, which Riot would hand back as props that the tag reads. */
  private leaksAttributes({ plan: { root }, component, uses }: Tag): boolean {
    const { named, whole } = propUsesOf(component)
    const isRead = (name: string): boolean =>
      whole.length > 0 ||
      (named.has(name) && !uses.every(({ call }) => call.attributes.some((item) => item.name === name)))
    const hasRef = root?.attributes.some(({ name }) => name === 'ref')
    return (root?.attributes ?? []).some(({ name, when }) =>
      !name || when
        ? true
        : /^(value|checked|default[VC])/.test(name)
          ? isField(root!) && isRead(name.replace('default', '').toLowerCase())
          : (/^(muted|download|capture|inert|playsInline|async|defer)$/.test(name) || (name === 'style' && hasRef)) &&
            isRead(name),
    )
  }

  private ownLimit(tag: Tag): Reason | undefined {
    const { component, spots, uses, plan } = tag
    const hasFixedNames =
      !isOpen(tag) && uses.every(({ call }) => call.attributes.every(({ name, when }) => name && !when))
    if (this.leaksAttributes(tag) && !hasFixedNames) return because('root-spread', plan.root!.at)
    if (component.kind === 'class') {
      if (handsItselfOn(component) && this.holderOf(tag) === 'inputs')
        return because('member', undefined, 'code outside it that may read its props')
      if (
        isExposed(component) &&
        propUsesOf(component).whole.length &&
        uses.some(({ call }) => call.attributes.some(({ name }) => name === 'ref'))
      )
        return because('prop-name', undefined, 'ref')
    }
    // Riot would leave the slots of a tag that skips an update as they were.
    const compares =
      isPure(component) ||
      hasMember(tag, /^shouldComponentUpdate$/) ||
      this.wrappers(tag).some((wrapper) => wrapper.kind === 'memo' && wrapper.isSame)
    if (compares && this.slots.shown(tag).size)
      return because('member', undefined, 'a check of its own for updates, and slots')
    return firstOf(spots, ({ markup }) => {
      const leaver = markup.kind === 'loop' && this.updates.leaverIn(markup)
      return leaver ? because('unmount-order', (markup as Loop).at, leaver) : undefined
    })
  }

  /** Slots cross between plain and compat only where they are just shown. */
  private slotLimit(tag: Tag): Reason | undefined {
    const [name] = this.slots.paramsOf(tag).keys()
    if (name && tag.uses.some(({ caller }) => !caller || !this.isPlain(caller)))
      return because('render-prop', undefined, name)
    return firstOf(tag.spots, ({ markup }) => {
      const callee = this.survey.calleeAt(markup)
      if (!callee || this.isPlain(callee) || !this.slots.givenBy(tag, markup as Call).length) return undefined
      return this.looksInto(callee) && because('gives-slot', (markup as Call).at, callee.component.tag)
    })
  }

  private looksInto(tag: Tag, seen = new Set<Tag>()): boolean {
    if (seen.has(tag)) return false
    seen.add(tag)
    const wrappers = wrappersOf(this.survey, tag.component)
    if (!Array.isArray(wrappers) || this.slots.paramsOf(tag).size || this.slots.readsMarkup(tag, true)) return true
    // What it hands on may be looked into further down.
    return tag.spots.some(({ markup }) => {
      if (markup.kind !== 'call') return false
      const handsOn =
        markup.attributes.some(({ name }) => !name) || childrenOf(markup).some(({ kind }) => kind === 'slot')
      const callee = this.survey.calleeAt(markup)
      return (
        handsOn &&
        (callee
          ? !this.isPlain(callee) && this.looksInto(callee, seen)
          : !/^(context-provider|dom-portal|suspense-boundary)$/.test(
              markup.target.kind === 'builtin' ? markup.target.tag : '',
            ))
      )
    })
  }

  /** Riot updates a slot's content with the tag that shows it. Compat leaves it alone, as React did. */
  private redrawnSlots(): (tag: Tag) => Reason | undefined {
    const holdsSlot = (tag: Tag, markup: Markup): boolean =>
      this.slots.isOutlet(tag, markup) || childrenOf(markup).some((inner) => holdsSlot(tag, inner))
    const canTell = solved(this.survey.tags.values(), false, (tag, of) =>
      tag.uses.some(({ caller, call }) => {
        if (!caller || !this.isPlain(caller)) return false
        const content = call.slots.flatMap((slot) => (slot.params ? [] : slot.content))
        const handsOn = call.attributes.some(({ name }) => !name) || content.some((markup) => holdsSlot(caller, markup))
        return (
          content.some((markup) => this.updates.attentionIn(caller, markup) === SEES_EACH) || (handsOn && of(caller))
        )
      }),
    )
    return (tag) =>
      this.slots.shown(tag).size && this.updatesItself(tag) && canTell(tag) ? because('redraws-slot') : undefined
  }

  private inputsOf(tag: Tag): Plain['inputs'] {
    const { component, uses, plan } = tag
    const wanted: Plain['inputs'] = [
      ...(hasDefaults(component, this.survey.facts.reactVersion) ||
      (typeof plan.native === 'object' && plan.native.defaults.size)
        ? (['defaults'] as const)
        : []),
      ...(this.leaksAttributes(tag) ? (['givenProps'] as const) : []),
    ]
    const changesOnItsOwn = ({ caller, call }: Tag['uses'][number]): boolean =>
      Boolean(caller) &&
      (this.updates.givesUnsteady(caller!, call) ||
        (this.updates.attention(tag) !== BLIND && this.updates.givesFresh(caller!, call, false)))
    const needsSome =
      hasUpdateSteps(tag) ||
      propUsesOf(component).whole.length > 0 ||
      (this.updatesItself(tag) && uses.some(changesOnItsOwn))
    return wanted.length || !needsSome || this.wrappers(tag).length ? wanted : ['stableProps']
  }

  private holderOf(tag: Tag): Plain['holder'] {
    const wrappers = this.wrappers(tag)
    if (this.inputsOf(tag).length || wrappers.some((wrapper) => wrapper.kind === 'connect' || wrapper.isSame))
      return 'inputs'
    // With equal props `memo` changes nothing that the tag could read.
    const tells =
      hasUpdateSteps(tag) || propUsesOf(tag.component).whole.length > 0 || this.updates.attention(tag) !== BLIND
    return wrappers.length &&
      (tells || tag.uses.some(({ caller, call }) => caller && this.updates.givesUnsteady(caller, call)))
      ? 'inputs'
      : 'props'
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

  /** The tags in which nothing waits for the queue, or skips an update. */
  private quietTags(): (tag: Tag) => boolean {
    const isLoud = (tag: Tag): boolean =>
      !this.isPlain(tag) || hasWork(tag) || hasUpdateSteps(tag) || usesStore(tag) || this.wrappers(tag).length > 0
    const holdsLoud = this.tagsAbove(isLoud)
    return (tag) => !isLoud(tag) && !holdsLoud(tag) && !this.slots.shown(tag).size
  }

  private isDirect(tag: Tag): boolean {
    const handlers = directHandlersOf(tag)
    if (!handlers || this.inputsOf(tag).length || (tag.component.kind === 'class' && isExposed(tag.component)))
      return false
    const inside = this.events.inside(tag)
    // An update that removes the focused element fires blur in its midst.
    if (overlap(FOCUS, inside) || this.habits.hearsFocus) return false
    return handlers.every((attribute) => {
      const event = attributeName(attribute.node)!.slice(2).toLowerCase()
      return !tag.spots.some((spot) => eventsOf(spot.markup).includes(event) && this.events.isShared(tag, spot))
    })
  }

  private plainMeans(tag: Tag, isQuiet: boolean, holdsCaller: boolean): Plain {
    const { component, spots } = tag
    const isWritten =
      writesOf(tag)?.length !== 0 || (component.kind === 'class' && (isExposed(component) || handsItselfOn(component)))
    const received = spots.flatMap(({ markup }) => {
      const callee = this.survey.calleeAt(markup)
      return callee ? [...this.slots.paramsOf(callee).values()].flat() : []
    })
    return {
      kind: 'plain',
      slots: this.slots.slotsOf(tag),
      state: !isWritten
        ? 'none'
        : isQuiet && !(component.kind === 'class' && handsItselfOn(component)) && this.isDirect(tag)
          ? 'direct'
          : 'batched',
      holder: this.holderOf(tag),
      inputs: this.inputsOf(tag),
      wrappers: this.wrappers(tag),
      received,
      skipsOver: holdsCaller && (this.wrappers(tag).length > 0 || hasUpdateSteps(tag)),
      sharesEvents: spots.some((spot) => this.events.isShared(tag, spot)),
      movesFocus: spots.some(
        ({ markup }) =>
          overlap(eventsOf(markup), FOCUS) ||
          (markup.kind === 'loop' && markup.key && this.updates.mayHoldFocus(markup)),
      ),
    }
  }
}
