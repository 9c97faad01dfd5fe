// Adapts a compiled Riot template to React's rules, once for each template. Its lists, conditions and slots come to be
// shown in outlets, where they may hold fragments, hostless tags and any other markup.
import { componentsByTag } from '../hooks/elements.js'
import { blockElement, defineBlock } from './blocks.js'
import { inSvg, parseHtml } from './dom-nodes.js'
import { adaptExpressions, outletBinding } from './expressions.js'
import { createView, removeView, viewMakers } from './outlet.js'
import { bindingTypes, createTemplate, innerScope } from './riot-internals.js'
import { guarded, slotsFor } from './riot-views.js'
import { propsReader, slotValue } from './slots.js'
import { instantiate } from './tag-factories.js'

/** @import { Markup, View } from '../hooks/elements.js' */
/** @import { BlockElement, CreateBlock } from './blocks.js' */
/** @import { Binding, EachBinding, IfBinding, SlotBinding, TagBinding } from './riot-internals.js' */
/** @import { Runnable, Scope, Template } from './riot-internals.js' */

/**
 * A piece of a compat template as a block. It is adapted when it is first shown.
 * @type {CreateBlock}
 */
export function createBlock(html, bindings) {
  /** @type {Template | undefined} */
  let template
  return defineBlock(html ?? '', bindings ?? [], (node) => {
    template ??= adapt(html ?? '', bindings ?? [])
    return template.createDOM(node).clone()
  })
}

/**
 * Maps a list by its own `map`, if it has one: that passes over holes, and gives a keyed collection's values and keys.
 * @template T
 * @param {unknown} given
 * @param {(item: unknown, index: unknown) => T} convert
 * @returns {T[]}
 */
function mapList(given, convert) {
  const list = /** @type {unknown[]} */ (given ?? [])
  const mapped = list.map ? list.map(convert) : Array.from(list).map(convert)
  return [...(mapped.values?.() ?? mapped)]
}

/**
 * Returns the function that gives the items of an `each`. One that its `if` leaves out is null.
 * @param {EachBinding} binding
 * @returns {(scope: Scope, root?: Element) => (BlockElement | null)[]}
 */
export function listReader({ evaluate, condition, getKey, itemName, indexName, template }) {
  const block = createBlock(template.html, template.bindingsData)
  return (outer, root) =>
    mapList(evaluate(outer), (item, index) => {
      const scope = innerScope(outer, { [itemName]: item, [indexName]: index })
      if (condition && !condition(scope)) return null
      return blockElement(block, scope, root, getKey?.(scope))
    })
}

/**
 * A view in the form that Riot's tag binding drives.
 * @param {(host: Element, scope: Scope) => View} makeView
 * @param {(scope: Scope) => Markup} readMarkup
 * @returns {Runnable}
 */
function viewAsTag(makeView, readMarkup) {
  /** @type {{ view: View, host: Element } | undefined} */
  let mounted
  return {
    mount(host, scope) {
      const view = makeView(host, scope)
      mounted = { view, host }
      if (view.start !== host) host.remove()
      view.update(readMarkup(scope))
    },
    update(scope) {
      mounted?.view.update(readMarkup(scope))
    },
    unmount() {
      if (mounted) removeView(mounted.view, mounted.host)
    },
  }
}

/**
 * The name of the tag that a binding shows. Like the value of `is={ … }`, a `reactTag` gives its component instead.
 * @param {TagBinding} binding
 * @param {Scope} scope
 * @returns {string}
 */
export function typeAt(binding, scope) {
  const name = binding.evaluate(scope)
  const { components } = /** @type {{ components?: Record<string, { type?: string }> }} */ (scope)
  return (typeof name === 'string' && components?.[name]?.type) || name
}

/**
 * Riot still decides which tag stands here, and when that changes. What it gets for the tag is compat's.
 * @param {TagBinding} binding
 */
function adaptTag(binding) {
  const readProps = propsReader(binding, createBlock)
  /** @type {object[] | undefined} */
  let slots

  /**
   * @param {string} type A name, or the value of `is={ … }`.
   * @returns {Runnable}
   */
  function createTag(type) {
    /** @param {Scope} scope */
    const readMarkup = (scope) => ({ type, props: readProps(scope) })
    // A component of the runtime may also be registered for plain tags, but here it takes markup as values.
    const factory = Object.hasOwn(componentsByTag, type) ? undefined : binding.getComponent(type)
    if (!factory) {
      // Only a script's props have a say in how its view is made.
      return viewAsTag(
        (host, scope) => createView({ type, props: type === 'script' ? readProps(scope) : {} }, host, host),
        readMarkup,
      )
    }
    slots ??= slotsFor(binding, createBlock, readProps)
    const { runnable, compatTag } = instantiate(factory, { slots, attributes: binding.attributes }, readProps)
    if (!compatTag) return guarded(runnable)
    return viewAsTag((host) => viewMakers.forCompatTag(compatTag, host), readMarkup)
  }

  return {
    ...binding,
    evaluate: (/** @type {Scope} */ scope) => typeAt(binding, scope),
    getComponent: (/** @type {string} */ type) => () => createTag(type),
  }
}

/** @param {SlotBinding} binding */
function adaptSlot(binding) {
  // The compiler wraps a slot's fallback in a tag binding, as the slot of that.
  const wrapper = binding.template?.bindingsData?.[0]
  const fallback = wrapper?.type === bindingTypes.TAG ? wrapper.slots[0] : undefined
  const block = fallback && createBlock(fallback.html, fallback.bindings)
  return outletBinding(binding, (scope) => slotValue(scope, binding.name) ?? (block && blockElement(block, scope)))
}

/**
 * Riot's own `if` will do, but for two elements. On a `<template>` it loses track of content that changes later, and
 * does not work in SVG. And it cannot remove a `<form>` that has a field named `remove`.
 * @param {IfBinding} binding
 * @param {string} html That of the template which has the binding.
 */
function adaptIf(binding, html) {
  const { template } = binding
  const needsOutlet = new RegExp(`<(template|form) ${binding.redundantAttribute}\\b`).test(html)
  if (!needsOutlet) return { ...binding, template: adapt(template.html, template.bindingsData) }
  const block = createBlock(template.html, template.bindingsData)
  return outletBinding(binding, (scope, root) => (binding.evaluate(scope) ? blockElement(block, scope, root) : null))
}

/**
 * @param {Binding} binding
 * @param {string} html
 * @returns {object}
 */
function adaptBinding(binding, html) {
  switch (binding.type) {
    case bindingTypes.TAG:
      return adaptTag(binding)
    case bindingTypes.EACH:
      return outletBinding(binding, listReader(binding))
    case bindingTypes.SLOT:
      return adaptSlot(binding)
    case bindingTypes.IF:
      return adaptIf(binding, html)
    default:
      return { ...binding, expressions: adaptExpressions(binding.expressions) }
  }
}

/**
 * @param {string | null} html
 * @param {Binding[] | undefined} bindings
 * @returns {Template}
 */
export function adapt(html, bindings) {
  const adapted = (bindings ?? []).map((binding) => adaptBinding(binding, html ?? ''))
  /** @type {{ html?: DocumentFragment, svg?: DocumentFragment }} */
  const parsed = {}
  return {
    ...createTemplate(html, adapted),
    // Riot reads SVG as XML, which knows neither `&nbsp;` nor the case of `linearGradient`.
    createDOM(host) {
      const language = inSvg(host) ? 'svg' : 'html'
      parsed[language] ??= parseHtml(html ?? '', language === 'svg')
      this.dom = parsed[language]
      return this
    },
  }
}
