// Finds the one root element of a component, which its tag is then mounted on.
import type { Component } from '../../../core/analysis/components/component.js'
import { holdsJsx, isVoid } from '../../../core/analysis/shapes.js'
import type { Element, Markup } from './markup.js'

/** Riot gives these a meaning of their own, or the HTML parser drops them. The runtime makes them by name. */
const MADE_BY_NAME = /^(style|script|template|slot|html|head|body|noscript)$/
/** Riot's parser allows nothing inside these. */
const SHAPE = /^(circle|ellipse|line|path|polygon|polyline|rect|stop|use)$/

export const isMadeByName = ({ name, children }: Element): boolean =>
  MADE_BY_NAME.test(name) ||
  (SHAPE.test(name) && children.some((markup) => markup.kind !== 'value' || Boolean(markup.at)))

/** Without the fragments that add nothing. */
export const flattened = (children: Markup[]): Markup[] =>
  children.flatMap((markup) => (markup.kind === 'fragment' && !markup.key ? flattened(markup.children) : [markup]))

/** The element that a component's tag can be mounted on: its one root, if that is always the same. */
export function rootElementOf(markup: Markup, { sites }: Component): Element | undefined {
  const [root, second] = flattened([markup])
  if (second || root?.kind !== 'element' || root.key || root.name.includes('-') || isMadeByName(root)) return undefined
  // Riot's parser reads what stands inside these as text, or allows nothing there, so a caller could give no slots.
  const mayGetSlots = sites.some(
    ({ opening }) => !opening.isJSXOpeningElement({ selfClosing: true }) || holdsJsx(opening.node),
  )
  return /^(pre|title)$/.test(root.name) || ((isVoid(root.name) || root.name === 'textarea') && mayGetSlots)
    ? undefined
    : root
}
