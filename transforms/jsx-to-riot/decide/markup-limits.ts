// What in a component's template Riot's own bindings would draw otherwise than React.
import { optionsOf, type Call, type Element, type Loop, type Markup } from '../read/markup.js'
import { isMadeByName } from '../read/root.js'
import type { Habits } from './habits.js'
import { because, firstOf, type Reason } from './reasons.js'
import type { Regions } from './regions.js'
import type { SlotFacts } from './slots.js'
import {
  around,
  constantTypeOf,
  eventsOf,
  isHostless,
  isResetByKey,
  itemOf,
  topOf,
  usesIndex,
  type Spot,
} from './spots.js'
import { solved, type Survey, type Tag } from './survey.js'
import { isInSvg, svgLimit } from './svg-limits.js'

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

/** Whether a node is drawn as a fixed run of nodes, which is all that Riot's `<template each>` can move. */
const isFixed = (markup: Markup): boolean =>
  markup.kind === 'text' ||
  markup.kind === 'value' ||
  (markup.kind === 'choice' &&
    markup.options.every(({ content }) => content.kind === 'text' || content.kind === 'value')) ||
  ((markup.kind === 'element' || markup.kind === 'call') && !isResetByKey(markup) && !isHostless(markup))

/** Whether a tag can stand in the place of a value. These elements hold only text, to the HTML parser or to Riot's. */
const takesTags = (spot: Spot): boolean =>
  !isInSvg(spot) &&
  !around(spot).some(({ markup }) => markup.kind === 'element' && /^(option|select|pre|title)$/.test(markup.name))

export class MarkupLimits {
  /** Whether a tag without a host may stand inside SVG. */
  private readonly standsInSvg: (tag: Tag) => boolean

  constructor(
    private readonly survey: Survey,
    private readonly habits: Habits,
    private readonly slots: SlotFacts,
    private readonly regions: Regions,
  ) {
    this.standsInSvg = solved(
      survey.tags.values(),
      false,
      ({ uses, component }, of) =>
        !component.host && uses.some(({ spot, caller }) => Boolean(spot && (isInSvg(spot) || of(caller!)))),
    )
  }

  of(tag: Tag): Reason | undefined {
    const { regions, slots } = this
    if (this.standsInSvg(tag)) return because('svg', undefined, 'no one root element')
    const isFilledForRiot =
      !regions.opensSlots(tag) &&
      tag.uses.some(
        ({ caller, call, spot }) => caller && slots.givenBy(caller, call).length && !regions.isInside(caller, spot!),
      )
    const isSlotOfRiot = (markup: Markup): boolean => isFilledForRiot && slots.isOutlet(tag, markup)
    return firstOf(regions.spotsOfRiot(tag), (spot) => this.nodeLimit(tag, spot) ?? svgLimit(tag, spot, isSlotOfRiot))
  }

  private nodeLimit(tag: Tag, spot: Spot): Reason | undefined {
    const { markup } = spot
    if (isResetByKey(markup) && markup.kind === 'fragment' && !topOf(markup).every((node) => this.isFixed(tag, node)))
      return because('list-item', markup.at)
    switch (markup.kind) {
      case 'value':
        return this.showsValue(tag, markup) && !takesTags(spot) ? because('shows-markup', markup.at) : undefined
      case 'slot':
        return this.showsValue(tag, markup) && !takesTags(spot) ? because('shows-markup') : undefined
      case 'call':
        return this.callLimit(markup, spot)
      case 'element':
        return this.elementLimit(markup)
      case 'loop':
        return this.loopLimit(tag, markup)
      case 'choice':
      case 'fragment':
      case 'text':
        return undefined
    }
  }

  /** Whether a node is shown by `<any-markup>`. */
  private showsValue(tag: Tag, markup: Markup): boolean {
    const outlet = this.slots.outletFor(tag, markup)
    if (outlet) return this.regions.opensSlots(tag) && (outlet.name !== 'children' || Boolean(outlet.values))
    return markup.kind === 'value' && this.habits.mayBeMarkup(this.habits.seenShown(tag.plan.reader, markup))
  }

  private callLimit(call: Call, spot: Spot): Reason | undefined {
    const { target, at, attributes } = call
    const has = (prop: string): boolean => attributes.some(({ name }) => name === prop)
    if (has('is')) return because('prop-name', at, 'is')
    if (target.kind === 'dynamic' && !constantTypeOf(call) && has('of')) return because('prop-name', at, 'of')
    if (target.kind === 'component' || !isInSvg(spot)) return undefined
    return target.kind === 'dynamic' ? because('dynamic', at) : because('builtin', at, target.tag)
  }

  private isFixed(tag: Tag, markup: Markup): boolean {
    const mayChangeNodes = ({ content }: { content: Markup }): boolean =>
      this.slots.isOutlet(tag, content) || this.showsValue(tag, content)
    return isFixed(markup) && !optionsOf(markup).some(mayChangeNodes)
  }

  private loopLimit(tag: Tag, loop: Loop): Reason | undefined {
    const { list, body, key, at } = loop
    if (this.habits.mayBeKeyed(tag.plan.reader, list) && usesIndex(loop)) return because('list-kind', at)
    // Without keys nothing moves, so an item may change its nodes.
    return !itemOf(body) && key && !topOf(body).every((node) => this.isFixed(tag, node))
      ? because('list-item', at)
      : undefined
  }

  private elementLimit(element: Element): Reason | undefined {
    const { name, at, attributes } = element
    const { reactVersion } = this.survey.facts
    if (isMadeByName(element)) return because('element', at, name)
    if (name.includes('-') && !(reactVersion > 18 && this.habits.isPassive(name)))
      return because(this.habits.definitionOf(name) ? 'custom-element' : 'unknown-element', at, name)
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
}
