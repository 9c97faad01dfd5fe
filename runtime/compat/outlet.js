// Shows a value in the page, and keeps it up to date: text, an element, or a keyed list of these.
// Each item is a view: a run of sibling nodes from `start` to `end`, with `update(value)` and `unmount()`.
import { isElement } from '../hooks/elements.js'

/**
 * `create(value, before, host)` makes the view of an element whose type has no `createView` of its own, and
 * `compat(component, type, host)` that of a compat tag which a template names.
 */
export const views = {}

// Above zero while an enclosing view is removed whole, so those inside it need not remove their own nodes.
let leaving = 0

export const isList = (value) => typeof value === 'object' && value?.[Symbol.iterator]
export const textOf = (value) => (value == null || /^(bool|func|symb)/.test(typeof value) ? '' : `${value}`)

export function nodesOf({ start, end }) {
  const nodes = [start]
  while (start !== end && (start = start.nextSibling)) nodes.push(start)
  return nodes
}

/** Puts two empty text nodes before `node`. Content between them needs no element around it. */
export function markers(node) {
  const range = { start: new Text(), end: new Text() }
  node.before(range.start, range.end)
  return range
}

export const createView = (value, before, host) => (value.type?.createView ?? views.create)(value, before, host)

/** Unmounts a view and takes its nodes out of the page. `host` is the node that it took the place of. */
export function removeView(view, host) {
  leaving++
  try {
    view.unmount()
  } finally {
    leaving--
  }
  if (leaving || view.start === host) return
  if (host) view.start.before(host)
  // A form's field named `remove` would hide that method.
  for (const node of nodesOf(view)) node.parentNode?.removeChild(node)
}

function textView(before) {
  const node = new Text()
  before.before(node)
  return {
    start: node,
    end: node,
    unmount() {},
    update: (value) => node.data === textOf(value) || (node.data = textOf(value)),
  }
}

function listView(before) {
  const range = markers(before)
  return Object.assign(new Outlet(range.end), range)
}

export class Outlet {
  views = []

  /** The content stands before `anchor`. */
  constructor(anchor) {
    this.anchor = anchor
  }

  update(value) {
    const old = new Map(this.views.map((view) => [view.key, view]))
    const items = new Map()
    let index = 0
    for (const item of isList(value) ? value : [value]) {
      if (item && typeof item === 'object' && !isElement(item) && !isList(item))
        throw new Error('An object cannot be shown as text.')
      const type = isElement(item) ? item.type : isList(item) ? listView : textOf(item) && textView
      const key = item?.key == null || items.has(`${item.key}`) ? index : `${item.key}`
      const view = old.get(key)
      index++
      if (type !== '') items.set(key, { item, type, key, view: view?.shows === type && view })
    }
    const kept = this.views.filter((view) => items.get(view.key)?.view || void removeView(view))
    this.arrange(items.values(), kept)
    for (const { item, view } of items.values()) view.update(item)
  }

  /** Makes the missing views and moves the kept ones, leaving as many in place as is easy to see. */
  arrange(entries, kept) {
    const moved = new Set()
    let at = 0
    this.views = []
    for (const entry of entries) {
      const { item, type, key, view } = entry
      while (moved.has(kept[at])) at++
      if (view && view === kept[at + 1]) at++
      const before = kept[at]?.start ?? this.anchor
      if (!view) {
        entry.view = isElement(item) ? createView(item, before) : type(before)
        Object.assign(entry.view, { shows: type, key })
      } else if (view === kept[at]) at++
      else {
        moved.add(view)
        before.before(...nodesOf(view))
      }
      this.views.push(entry.view)
    }
  }

  unmount() {
    for (const view of this.views.splice(0)) removeView(view)
  }
}
