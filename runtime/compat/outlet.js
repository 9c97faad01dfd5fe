// React's reconciliation for one place in the page. An outlet shows a value and keeps it up to date: a text, an
// element, or a list of these. Each item has a view, which is kept for as long as the item's key and type stay the
// same.
import { elementHooks, isElement } from '../hooks/elements.js'
import { isObject } from '../plugins/equality.js'
import { markersBefore, nodesOf } from '../plugins/node-ranges.js'
import { isBlank, isList } from '../plugins/text.js'

/** @import { Markup, View } from '../hooks/elements.js' */
/** @import { CompatTag } from './tag-members.js' */

/**
 * Views contain outlets, so this file cannot import those that make them. views.js fills these in.
 * @typedef {object} ViewMakers
 * @property {(markup: Markup, before: ChildNode, host?: Element) => View} forElement
 *   Makes the view of an element before the node `before`. It may use `host`, the element that a template has there.
 * @property {(tag: CompatTag, host: Element) => View} forCompatTag For one that a template names.
 */

/** @returns {never} */
function missing() {
  throw new Error('compat/views.js has not been loaded.')
}

/** @type {ViewMakers} */
export const viewMakers = { forElement: missing, forCompatTag: missing }

/**
 * The `createView` of an element type that has its own.
 * @param {Markup['type']} type
 */
export const ownViewMaker = (type) => (typeof type === 'string' ? undefined : type?.createView)

/** @type {ViewMakers['forElement']} */
export function createView(markup, before, host) {
  const createOwn = ownViewMaker(markup.type)
  return createOwn ? createOwn(markup, before) : viewMakers.forElement(markup, before, host)
}

/** While a view is removed whole, those inside it need not remove their own nodes. */
let isRemoving = false

/**
 * The outermost elements of the view that is being removed. A package may have moved one out of that view's range, as
 * one does that sorts a list in the page.
 * @type {Element[]}
 */
export const removedElements = []

/**
 * Unmounts a view, and takes its nodes out of the page.
 * @param {View} view
 * @param {Element} [host] The element that it took the place of, which then comes back.
 */
export function removeView(view, host) {
  const isInsideRemoved = isRemoving
  isRemoving = true
  try {
    view.unmount()
  } finally {
    isRemoving = isInsideRemoved
  }
  if (isInsideRemoved) return
  const elements = removedElements.splice(0)
  if (view.start === host) return
  if (host) view.start.before(host)
  // A form's field named `remove` would hide that method.
  for (const node of nodesOf(view)) node.parentNode?.removeChild(node)
  for (const node of elements) if (node.isConnected) node.parentNode?.removeChild(node)
}

/** @param {unknown} value */
export const textOf = (value) => (isBlank(value) ? '' : `${value}`)

/** @type {(before: ChildNode) => View} */
function createTextView(before) {
  const node = new Text()
  before.before(node)
  return {
    start: node,
    end: node,
    update(value) {
      const text = textOf(value)
      if (node.data !== text) node.data = text
    },
    unmount() {},
  }
}

/** @type {(before: ChildNode) => View} */
function createListView(before) {
  const { start, end } = markersBefore(before)
  const outlet = new Outlet(end)
  return { start, end, update: (list) => outlet.update(list), unmount: () => outlet.unmount() }
}

const TEXT = Symbol('text')
const LIST = Symbol('list')
const NOTHING = Symbol('nothing')

/**
 * What decides whether a view can go on to show a new value: an element's type, or one of the three above.
 * @param {unknown} value
 */
function kindOf(value) {
  if (isElement(value)) return value.type
  if (isList(value)) return LIST
  if (isObject(value)) throw new Error('An object cannot be shown as text.')
  return textOf(value) ? TEXT : NOTHING
}

/**
 * @param {unknown} value
 * @param {ChildNode} before
 */
function viewFor(value, before) {
  if (isElement(value)) return createView(value, before)
  return isList(value) ? createListView(before) : createTextView(before)
}

/**
 * One of the things that an outlet is to show.
 * @typedef {object} Item
 * @property {string | number} key Its own key as text, or else its place in the list.
 * @property {unknown} kind See `kindOf`.
 * @property {unknown} value
 */

/** @typedef {Item & { view: View }} ShownItem */

/** @param {unknown} value */
const ownKeyOf = (value) => (isElement(value) && value.key != null ? `${value.key}` : undefined)

/** @param {unknown} value */
const toShow = (value) => (elementHooks.toShow && isElement(value) ? elementHooks.toShow(value) : value)

/**
 * The items of a list, by key. The second of two with one key goes by its place.
 * @param {unknown[]} values
 */
function itemsOf(values) {
  /** @type {Map<Item['key'], Item>} */
  const items = new Map()
  values.forEach((value, place) => {
    const kind = kindOf(value)
    if (kind === NOTHING) return
    const ownKey = ownKeyOf(value)
    const key = ownKey === undefined || items.has(ownKey) ? place : ownKey
    items.set(key, { key, kind, value: toShow(value) })
  })
  return items
}

export class Outlet {
  /** @type {ShownItem[]} */
  shown = []

  /** @param {ChildNode} anchor The content stands before this node. */
  constructor(anchor) {
    this.anchor = anchor
  }

  get views() {
    return this.shown.map(({ view }) => view)
  }

  /** @param {unknown} content */
  update(content) {
    const values = isList(content) ? [...content] : [content]
    if (!this.takesInPlace(values)) this.rearrange(values)
    for (const { view, value } of this.shown) view.update(value)
  }

  /**
   * Most updates keep every item in its place. Then each takes its new value, and no table of keys is needed.
   * @param {unknown[]} values
   */
  takesInPlace(values) {
    let count = 0
    for (let place = 0; place < values.length; place++) {
      const value = values[place]
      const kind = kindOf(value)
      if (kind === NOTHING) continue
      const item = this.shown[count]
      if (!item || item.kind !== kind || item.key !== (ownKeyOf(value) ?? place)) return false
      item.value = toShow(value)
      count++
    }
    return count === this.shown.length
  }

  /** @param {unknown[]} values */
  rearrange(values) {
    const items = itemsOf(values)
    /** @type {Map<Item['key'], View>} */
    const kept = new Map()
    for (const { key, kind, view } of this.shown) {
      const item = items.get(key)
      if (item && item.kind === kind) kept.set(key, view)
      else removeView(view)
    }
    this.arrange(items.values(), kept)
  }

  /**
   * Makes the missing views and moves the kept ones, leaving as many in place as is easy to see.
   * @param {Iterable<Item>} items
   * @param {Map<Item['key'], View>} kept In the order that they have in the page.
   */
  arrange(items, kept) {
    const oldOrder = [...kept.values()]
    const moved = new Set()
    // The first of the old views that has not been passed. All that is placed goes before it.
    let next = 0
    this.shown = []
    for (const { key, kind, value } of items) {
      let view = kept.get(key)
      while (moved.has(oldOrder[next])) next++
      // If just one view is in the way, that one moves when its turn comes.
      if (view && view === oldOrder[next + 1]) next++
      const before = oldOrder[next]?.start ?? this.anchor

      if (!view) {
        view = viewFor(value, before)
      } else if (view === oldOrder[next]) {
        next++
      } else {
        moved.add(view)
        before.before(...nodesOf(view))
      }
      this.shown.push({ key, kind, value, view })
    }
  }

  unmount() {
    const { views } = this
    this.shown = []
    for (const view of views) removeView(view)
  }
}

/**
 * An outlet that takes the place of a node of a template.
 * @param {ChildNode} node
 */
export function outletInPlaceOf(node) {
  const anchor = new Text()
  node.replaceWith(anchor)
  return new Outlet(anchor)
}
