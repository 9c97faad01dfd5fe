// What in a component's template Riot's own bindings would draw otherwise than React.
import { isVoid } from '../../../core/analysis/shapes.js'
import type { Expr } from '../read/expr.js'
import {
  isKeyed,
  optionsOf,
  runtimeTagOf,
  type Attribute,
  type Call,
  type Element,
  type Loop,
  type Markup,
  type Target,
} from '../read/markup.js'
import { flattened, isMadeByName } from '../read/root.js'
import { isInReactTag, isReactTag } from './engine-parts.js'
import type { Habits } from './habits.js'
import { because, firstOf, type Reason } from './reasons.js'
import { forwards, type SlotFacts } from './slots.js'
import {
  around,
  calleeOf,
  constantTypeOf,
  eventsOf,
  hasSpread,
  isHostless,
  isResetByKey,
  itemOf,
  overlap,
  topOf,
  usesIndex,
  type Spot,
} from './spots.js'
import { stoppedEvents } from './stopped-events.js'
import { isOpen, solved, type Survey, type Tag } from './survey.js'

const SVG_ELEMENT =
  /^(svg|g|defs|symbol|use|path|rect|circle|ellipse|line|poly(line|gon)|text(Path)?|tspan|image|mask|pattern|marker|filter|stop|clipPath|foreignObject|\w+Gradient|fe[A-Z]\w+|animate\w*)$/
/** Events that bubble in React alone, with the elements that fire them. */
const NOT_BUBBLING: [RegExp, RegExp][] = [
  [/^(load|error)$/, /^(img|image|iframe|link|video|audio|source|track|object|embed|input)$/],
  [
    /^(play(ing)?|pause|ended|(time|rate|volume|duration)(update|change)|canplay\w*|loaded\w+|seek\w+|waiting)$/,
    /^(video|audio)$/,
  ],
  [/^(toggle|close|cancel)$/, /^(details|dialog)$/],
  [/^invalid$/, /^(input|select|textarea)$/],
]

const isSvgElement = (markup: Markup): boolean => markup.kind === 'element' && SVG_ELEMENT.test(markup.name)

function isInSvg(spot: Spot): boolean {
  const holder = around(spot).find(({ markup }) => isSvgElement(markup))?.markup as Element | undefined
  return Boolean(holder && holder.name !== 'foreignObject')
}

/** Whether a node is drawn as a fixed run of nodes, which is all that Riot's `<template each>` can move. */
const isFixed = (markup: Markup): boolean =>
  markup.kind === 'text' ||
  markup.kind === 'value' ||
  (markup.kind === 'choice' &&
    markup.options.every(({ content }) => content.kind === 'text' || content.kind === 'value')) ||
  ((markup.kind === 'element' || markup.kind === 'call') && !isResetByKey(markup) && !isHostless(markup))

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

/** `<hostless-list>` finds the tags of its items by their markers. */
const canBeListed = (markup: Markup): boolean => Boolean(calleeOf(markup) ?? runtimeTagOf(markup))

export class MarkupLimits {
  private readonly stopped: (tag: Tag) => ReadonlySet<string>
  /** Whether a tag without a host may stand inside SVG. */
  private readonly standsInSvg: (tag: Tag) => boolean

  constructor(
    private readonly survey: Survey,
    private readonly habits: Habits,
    private readonly slots: SlotFacts,
  ) {
    this.stopped = stoppedEvents(survey)
    this.standsInSvg = solved(
      survey.tags.values(),
      false,
      ({ uses, component }, of) =>
        !component.host && uses.some(({ spot, caller }) => Boolean(spot && (isInSvg(spot) || of(caller!)))),
    )
  }

  of(tag: Tag): Reason | undefined {
    if (this.standsInSvg(tag)) return because('svg', undefined, 'no one root element')
    return firstOf(tag.spots, (spot) =>
      isInReactTag(this.survey.facts, spot)
        ? this.ownSlotLimit(tag, spot)
        : (this.nodeLimit(tag, spot) ?? this.svgLimit(tag, spot)),
    )
  }

  /** A plain tag's own slots are Riot's, and so cannot be among the children of a package's component. */
  private ownSlotLimit(tag: Tag, spot: Spot): Reason | undefined {
    const { markup } = spot
    const holder = around(spot).find((outer) => isReactTag(this.survey.facts, outer.markup))!.markup as Call
    const isOwnSlot = markup.kind === 'call' ? this.handsOnSlots(tag, markup) : this.slots.isOutlet(tag, markup)
    return isOwnSlot ? because('dynamic', holder.at) : undefined
  }

  private handsOnSlots(tag: Tag, call: Call): boolean {
    return this.slots.givenBy(tag, call).length > call.slots.length || (isOpen(tag) && forwards(tag, call, 'children'))
  }

  private nodeLimit(tag: Tag, spot: Spot): Reason | undefined {
    const { markup } = spot
    const { reader } = tag.plan
    if (
      isResetByKey(markup) &&
      (markup.kind === 'fragment'
        ? !topOf(markup).every((node) => this.isFixed(tag, node))
        : isHostless(markup) && !canBeListed(markup))
    )
      return because('list-item', isKeyed(markup) ? markup.at : undefined)
    switch (markup.kind) {
      case 'value': {
        const isUnseen =
          spot.parent?.markup.kind === 'element' &&
          (isVoid(spot.parent.markup.name) || spot.parent.markup.name === 'textarea')
        const isMarkup =
          !isUnseen &&
          !this.slots.isOutlet(tag, markup) &&
          this.habits.mayBeMarkup(this.habits.seenShown(reader, markup))
        return isMarkup ? because('shows-markup', markup.at) : undefined
      }
      case 'call': {
        const { target, at, attributes } = markup
        if (target.kind === 'dynamic' && !this.takesValue(tag, spot)) return because('dynamic', at)
        if (attributes.some(({ name }) => name === 'is')) return because('prop-name', at, 'is')
        if (target.kind === 'builtin' && target.isLocal)
          return !isInSvg(spot) && attributes.every(({ name, value }) => name && !this.isMarkup(tag, value))
            ? undefined
            : because('builtin', at, target.tag)
        if (target.kind === 'builtin')
          return fitsRuntimeTag(markup, target) && !isInSvg(spot)
            ? this.stopLimit(tag, markup)
            : because('builtin', at, target.tag)
        // A value for a slot is shown by this template.
        const callee = this.survey.calleeAt(markup)
        const shown = attributes.filter(({ name }) => name && callee && this.slots.shown(callee).has(name))
        return shown.some(({ value }) => this.isMarkup(tag, value)) ? because('shows-markup', at) : undefined
      }
      case 'element':
        return this.stopLimit(tag, markup) ?? this.elementLimit(markup)
      case 'loop':
        return this.loopLimit(tag, markup)
      case 'choice':
      case 'fragment':
      case 'slot':
      case 'text':
        return undefined
    }
  }

  private isFixed(tag: Tag, markup: Markup): boolean {
    return isFixed(markup) && !optionsOf(markup).some(({ content }) => this.slots.isOutlet(tag, content))
  }

  private loopLimit(tag: Tag, loop: Loop): Reason | undefined {
    const { list, body, key, at } = loop
    if (this.habits.mayBeKeyed(tag.plan.reader, list) && usesIndex(loop)) return because('list-kind', at)
    const item = itemOf(body)
    if (item) return isHostless(item) && !canBeListed(item) ? because('list-item', at) : undefined
    // Without keys nothing moves, so an item may change its nodes.
    return key && !topOf(body).every((node) => this.isFixed(tag, node)) ? because('list-item', at) : undefined
  }

  /** A component that is a value may look into its children. Without the engine, only one that has none can be local. */
  private takesValue(tag: Tag, spot: Spot): boolean {
    const call = spot.markup as Call
    if (!constantTypeOf(call) || isInSvg(spot)) return false
    if (isReactTag(this.survey.facts, call)) return !this.handsOnSlots(tag, call)
    const hasMarkup =
      this.slots.givenBy(tag, call).length > 0 || call.attributes.some(({ name }) => name === 'children')
    return !hasMarkup && !(hasSpread(call) && isOpen(tag))
  }

  private isMarkup({ plan }: Tag, value: Expr): boolean {
    return this.habits.mayBeMarkup(this.habits.seenIn(plan.reader, value))
  }

  private stopLimit(tag: Tag, markup: Element | Call): Reason | undefined {
    const [events, stopped] = [eventsOf(markup), this.stopped(tag)]
    if (!overlap(events, stopped)) return undefined
    return because('stopped-event', markup.at, events.find((event) => stopped.has(event)) ?? 'some')
  }

  private elementLimit(element: Element): Reason | undefined {
    const { name, at, attributes } = element
    const { reactVersion } = this.survey.facts
    if (isMadeByName(element)) return because('element', at, name)
    if (name.includes('-') && !(reactVersion > 18 && this.habits.isPassive(name)))
      return because('custom-element', at, name)
    const hiding = name === 'form' ? this.habits.hidingField : undefined
    if (hiding) return because('form-field', at, hiding)
    const has = (prop: string): boolean => attributes.some((item) => item.name === prop)
    const isOverwritten = has('contentEditable') || (has('ref') && this.habits.writesText)
    if (isOverwritten && element.children.some((markup) => markup.kind !== 'text')) return because('overwritten', at)
    const events = eventsOf(element)
    if (events.includes('change') && events.includes('input'))
      return because('handler', at, 'both onChange and onInput')
    return firstOf(attributes, ({ name: prop = '', value }) => {
      const event = prop.slice(2).toLowerCase()
      const isRelayed =
        /^on[A-Z]/.test(prop) && NOT_BUBBLING.some(([events, targets]) => events.test(event) && !targets.test(name))
      const isAction = prop === 'action' && reactVersion > 18 && value.kind !== 'literal'
      return (isRelayed || isAction || /^on[A-Z].*(?<!Pointer)Capture$/.test(prop)) && because('handler', at, prop)
    })
  }

  /** Riot reads what is inside an SVG host, or under a directive in SVG, as XML, and has no `<template>` there. */
  private svgLimit({ plan, component }: Tag, spot: Spot): Reason | undefined {
    const { markup, when } = spot
    const chain = around(spot)
    const at = isKeyed(markup) ? markup.at : undefined
    const inSvg = isInSvg(spot)
    const limit = (what: string): Reason => because('svg', at, what)
    if (
      !inSvg &&
      isSvgElement(markup) &&
      (markup as Element).name !== 'svg' &&
      !component.host &&
      !chain.some((outer) => outer.markup.kind === 'call')
    )
      return limit('no one root element')
    if (!inSvg && !chain.some((outer) => isSvgElement(outer.markup))) return undefined
    const [only, second] = flattened([markup])
    const needsTemplate =
      markup.kind === 'loop'
        ? !itemOf(markup.body) || Boolean(when)
        : markup.kind === 'fragment'
          ? Boolean(markup.key) || (Boolean(when) && (Boolean(second) || !only || !isKeyed(only)))
          : Boolean(when) && isResetByKey(markup)
    if (
      inSvg &&
      (needsTemplate ||
        isHostless(markup) ||
        markup.kind === 'slot' ||
        (markup.kind === 'value' && !markup.at && !markup.isZero && markup.expr.kind === 'member'))
    )
      return limit('a fragment or a slot')
    const isXml =
      chain.some((outer) => outer.markup === plan.root && isSvgElement(plan.root)) ||
      [spot, ...chain].some(
        (outer) =>
          (outer.when || outer.markup.kind === 'loop' || outer.markup.kind === 'call' || isResetByKey(outer.markup)) &&
          outer !== spot,
      ) ||
      chain.filter((outer) => isSvgElement(outer.markup)).every((outer) => (outer.markup as Element).name !== 'svg')
    if (!isXml) return undefined
    if (markup.kind === 'text') return /[&<\u00a0]/.test(markup.text) ? limit('an entity') : undefined
    const name = markup.kind === 'element' ? markup.name : calleeOf(markup)?.component.host
    if (name && /[A-Z]/.test(name)) return limit(`<${name}>`)
    const isAwkward = ({ name: prop = '', value }: Element['attributes'][number]): boolean =>
      /^(xlink|xml)/.test(prop) ||
      (value.kind === 'literal' && (value.value === true || /[&<\u00a0]/.test(`${value.value}`)))
    return markup.kind === 'element' && markup.attributes.some(isAwkward)
      ? limit('an attribute that XML refuses')
      : undefined
  }
}
