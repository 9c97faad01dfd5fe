// Adapts the bindings of a compiled Riot template, once for each template, to the rules that the app was written for.
import * as riot from 'riot'
import { marked, scripted } from '../hooks/elements.js'
import { setRef } from '../plugins/refs.js'
import { fixedAttributes, setAttribute, setAttributes } from './attributes.js'
import { createView, markers, Outlet, removeView, textOf, views } from './outlet.js'
import { guarded, instantiate, slotsFor } from './riot-views.js'
import { nameOf, parseHtml, propsReader, readAttributes, slotProp, textValue } from './slots.js'

const { template, bindingTypes, expressionTypes } = riot.__.DOMBindings
const { EACH, IF, SLOT, TAG } = bindingTypes
const MARKER = /^(compat|hostless)$/

export const inSvg = (parent) => parent instanceof SVGElement && parent.localName !== 'foreignObject'

/** A new element that can stand in `parent`. Without a name, it is one to mount on, whose content then moves. */
export const elementFor = (parent, name = inSvg(parent) ? 'g' : 'div') =>
  name === 'svg' || inSvg(parent)
    ? document.createElementNS('http://www.w3.org/2000/svg', name)
    : document.createElement(name)

const expression = (data, update, unmount) => ({ ...data, mount: update, update, unmount })

const text = (data) =>
  expression(
    data,
    function (scope) {
      const value = textValue(data, scope)
      const isObject = value && typeof value === 'object'
      const content = isObject ? '' : textOf(value)
      const { node } = this
      // An element's only text comes back with its next change, if the app or the user has written over it.
      if (this.value === undefined) this.owner = !node.previousSibling && !node.nextSibling && node.parentNode
      else if (content !== this.value && !node.parentNode && this.owner) this.owner.replaceChildren(node)
      if (content !== this.value) node.data = this.value = content
      if (isObject || this.outlet) (this.outlet ??= new Outlet(this.node)).update(isObject ? value : null)
    },
    function () {
      this.outlet?.unmount()
    },
  )

const attribute = (data, name = nameOf(data)) =>
  expression(
    {},
    function (scope) {
      const old = this.value
      setAttribute(this.node, name, (this.value = data.evaluate(scope)), old)
    },
    function () {
      if (name === 'ref') setRef(this.node)
    },
  )

// Beside a spread, an element's attributes are merged first, so that one which the spread drops falls back.
const merged = (attributes) =>
  expression(
    {},
    function (scope) {
      this.fixed ??= fixedAttributes(this.node)
      this.value = setAttributes(
        this.node,
        readAttributes(attributes, scope, { ...this.fixed }),
        this.value ?? this.fixed,
      )
    },
    function () {
      setRef(this.node)
    },
  )

/** A binding that shows `read(scope, node)` in the place of its node. */
const outlet = ({ selector, redundantAttribute }, read) => ({
  selector,
  redundantAttribute,
  expressions: [
    expression(
      {},
      function (scope) {
        if (!this.outlet) this.node.replaceWith((this.outlet = new Outlet(new Text())).anchor)
        this.outlet.update(read(scope, this.node))
      },
      function () {
        this.outlet?.unmount()
      },
    ),
  ],
})

/**
 * A piece of a template as an element type. With a `root` it fills a copy of that; else it adds no element. With
 * `byRiot` it comes from a plain tag, and keeps Riot's own bindings.
 */
export function createBlock(html, bindings, byRiot) {
  let chunk
  function createView({ root }, before) {
    const bare = !root || root.localName === 'template'
    // A tag that has no host of its own takes the place of its node, so only markers can hold the view together.
    const isTag = bindings[0]?.type === TAG && !bindings[0].selector
    const range = bare || (isTag && /-|^slot$/.test(root.localName)) ? markers(before) : undefined
    // Riot would mount on the parent of a <template>.
    const node = !bare ? root.cloneNode() : isTag ? document.createElement('slot') : elementFor(before.parentNode)
    const copy = (chunk ??= (byRiot ? template : adapt)(html, bindings)).createDOM(node).clone()
    const mounted = byRiot ? guarded(copy) : copy
    if (!bare || isTag) (range?.end ?? before).before(node)
    let last
    return {
      start: range?.start ?? node,
      end: range?.end ?? node,
      update({ scope }) {
        if (scope === last) return
        const first = !last
        last = scope
        if (!first) return mounted.update(scope)
        mounted.mount(node, scope)
        if (bare && !isTag) range.end.before(...node.childNodes)
      },
      unmount: () => mounted.unmount(last, null, null),
    }
  }
  return { html, bindings, createView }
}

const blockOf = ({ html, bindingsData }) => createBlock(html ?? '', bindingsData ?? [])

/** Returns the function that gives the items of an `each`. */
export function listReader({ evaluate, condition, getKey, itemName, indexName, template }) {
  const type = blockOf(template)
  return (outer, root) => {
    const list = evaluate(outer) ?? []
    // A list's own `map` passes over holes, and that of a keyed collection gives values and their keys.
    const items = (list.map ? list : Array.from(list)).map((item, index) => {
      const scope = { __proto__: outer, [itemName]: item, [indexName]: index }
      return condition && !condition(scope) ? null : marked({ type, scope, root, key: getKey?.(scope) })
    })
    return [...(items.values?.() ?? items)]
  }
}

/** A view in the form that Riot's tag binding drives. */
function viewAsTag(makeView, readValue) {
  let view, host
  return {
    mount(node, scope) {
      view = makeView((host = node), scope)
      if (view.start !== host) host.remove()
      this.update(scope)
    },
    update: (scope) => view.update(readValue(scope)),
    unmount: () => view && removeView(view, host),
  }
}

function tagBinding(binding) {
  const readProps = propsReader(binding, createBlock)
  let slots
  const getComponent = (type) => () => {
    // A component of the runtime may also be registered for plain tags, but here it takes markup as values.
    const factory = !Object.hasOwn(scripted, type) && binding.getComponent(type)
    const asView = (make) => viewAsTag(make, (scope) => ({ type, props: readProps(scope) }))
    if (!factory)
      return asView((host, scope) => createView({ type, props: type === 'script' && readProps(scope) }, host, host))
    slots ??= slotsFor(binding, createBlock, readProps)
    const { tag, compat } = instantiate(factory, { slots, attributes: binding.attributes })
    return compat ? asView((host) => views.compat(compat, type, host)) : guarded(tag)
  }
  return { ...binding, getComponent }
}

function adaptBinding(binding, html) {
  switch (binding.type) {
    case TAG:
      return tagBinding(binding)
    case EACH:
      return outlet(binding, listReader(binding))
    case SLOT: {
      const fallback = binding.template?.bindingsData[0].slots[0]
      const type = fallback && createBlock(fallback.html, fallback.bindings)
      return outlet(binding, (scope) => scope.props[slotProp(binding.name)] ?? (type && marked({ type, scope })))
    }
    case IF: {
      // Riot's own `<template if>` loses track of content that changes later, and does not work in SVG. Its `if`
      // cannot remove a form that has a field named `remove`.
      const { template } = binding
      if (!html.match(`<(template|form) ${binding.redundantAttribute}\\b`))
        return { ...binding, template: adapt(template.html, template.bindingsData) }
      const type = blockOf(template)
      return outlet(binding, (scope, root) => (binding.evaluate(scope) ? marked({ type, scope, root }) : null))
    }
  }
  const texts = binding.expressions.filter(({ type }) => type === expressionTypes.TEXT)
  const attributes = binding.expressions.filter((data) => !texts.includes(data) && !MARKER.test(data.name))
  const adapted = attributes.every(nameOf) ? attributes.map((data) => attribute(data)) : [merged(attributes)]
  return { ...binding, expressions: [...adapted, ...texts.map(text)] }
}

export function adapt(html, bindings) {
  const adapted = (bindings ?? []).map((binding) => adaptBinding(binding, html ?? ''))
  const parsed = []
  return {
    ...template(html, adapted),
    // Riot reads SVG as XML, which knows neither `&nbsp;` nor the case of `linearGradient`.
    createDOM(node) {
      this.dom = parsed[+inSvg(node)] ??= parseHtml(html ?? '', inSvg(node))
      return this
    },
  }
}
