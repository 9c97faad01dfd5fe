// Riot reads what is inside an SVG host, or under a directive in SVG, as XML, and has no `<template>` there.
import { isKeyed, type Attribute, type Element, type Markup } from '../read/markup.js'
import { flattened } from '../read/root.js'
import { because, type Reason } from './reasons.js'
import { around, calleeOf, isHostless, isResetByKey, itemOf, type Spot } from './spots.js'
import type { Tag } from './survey.js'

const SVG_ELEMENT =
  /^(svg|g|defs|symbol|use|path|rect|circle|ellipse|line|poly(line|gon)|text(Path)?|tspan|image|mask|pattern|marker|filter|stop|clipPath|foreignObject|\w+Gradient|fe[A-Z]\w+|animate\w*)$/

const isSvgElement = (markup: Markup): markup is Element => markup.kind === 'element' && SVG_ELEMENT.test(markup.name)

export function isInSvg(spot: Spot): boolean {
  const holder = around(spot)
    .map(({ markup }) => markup)
    .find(isSvgElement)
  return Boolean(holder && holder.name !== 'foreignObject')
}

function needsTemplate({ markup, when }: Spot): boolean {
  if (markup.kind === 'loop') return !itemOf(markup.body) || Boolean(when)
  if (markup.kind !== 'fragment') return Boolean(when) && isResetByKey(markup)
  const [only, second] = flattened([markup])
  return Boolean(markup.key) || (Boolean(when) && (Boolean(second) || !only || !isKeyed(only)))
}

/** What stands in a fixed `<svg>` of an HTML template is read with that, by the HTML parser. */
function isXml({ plan }: Tag, spot: Spot): boolean {
  const chain = around(spot)
  const inSvg = chain.slice(0, chain.findLastIndex(({ markup }) => isSvgElement(markup)) + 1)
  const isApart = ({ markup, when, parent }: Spot): boolean =>
    markup === plan.root ||
    Boolean(when) ||
    markup.kind === 'call' ||
    isResetByKey(markup) ||
    [parent, parent?.parent].some(
      (outer, far) => outer?.markup.kind === 'loop' && (!far || parent!.markup.kind === 'choice'),
    )
  return inSvg.some(isApart) || !inSvg.some(({ markup }) => isSvgElement(markup) && markup.name === 'svg')
}

const isAwkward = ({ name = '', value }: Attribute): boolean =>
  /^(xlink|xml)/.test(name) ||
  (value.kind === 'literal' && (value.value === true || /[&<\u00a0]/.test(`${value.value}`)))

/** `isSlotOfRiot` says whether a node is a slot that some caller fills for Riot to draw. */
export function svgLimit(tag: Tag, spot: Spot, isSlotOfRiot: (markup: Markup) => boolean): Reason | undefined {
  const { markup } = spot
  const chain = around(spot)
  const limit = (what: string): Reason => because('svg', isKeyed(markup) ? markup.at : undefined, what)
  const inSvg = isInSvg(spot)
  const isLoose = !inSvg && isSvgElement(markup) && markup.name !== 'svg' && !tag.component.host
  if (isLoose && !chain.some((outer) => outer.markup.kind === 'call')) return limit('no one root element')
  if (!chain.some((outer) => isSvgElement(outer.markup))) return undefined
  if (inSvg && (needsTemplate(spot) || isHostless(markup) || isSlotOfRiot(markup))) return limit('a fragment or a slot')
  if (!isXml(tag, spot)) return undefined
  if (markup.kind === 'text') return /[&<\u00a0]/.test(markup.text) ? limit('an entity') : undefined
  const name = markup.kind === 'element' ? markup.name : calleeOf(markup)?.component.host
  if (name && /[A-Z]/.test(name)) return limit(`<${name}>`)
  return markup.kind === 'element' && markup.attributes.some(isAwkward)
    ? limit('an attribute that XML refuses')
    : undefined
}
