// Lets Riot mount a tag whose root is marked `compat`: inside a plain tag, or with `riot.mount`.
import * as riot from 'riot'
import { marked } from '../hooks/elements.js'
import { ownerOf, within } from '../hooks/riot-instance.js'
import { createBlock } from './bindings.js'
import { listenOn } from './events.js'
import { define, TagInstance } from './lifecycle.js'
import { isMarked } from './markers.js'
import { removeView } from './outlet.js'
import { propFor } from './slots.js'
import './views.js'

const blocks = new WeakMap()
const ignore = () => {}
const NO_TEMPLATE = { createDOM: () => NO_TEMPLATE, clone: () => NO_TEMPLATE, mount: ignore, update: ignore }
const CALLBACKS = ['shouldUpdate', 'onBeforeMount', 'onMounted', 'onBeforeUpdate', 'onUpdated']

/** The props that Riot has worked out, with each slot as one more. Its content is still Riot's to run. */
export function propsFrom({ props, slots }, scope) {
  const all = { ...props }
  delete all.is
  for (const slot of slots ?? []) {
    if (!slot.html) continue
    if (!blocks.has(slot)) blocks.set(slot, createBlock(slot.html, slot.bindings, true))
    const [name, read] = propFor(slot.id, (inner) => marked({ type: blocks.get(slot), props: {}, scope: inner }))
    all[name] = read(Object.create(scope ?? null))
  }
  return all
}

riot.install((tag) => {
  if (!isMarked(tag, 'compat')) return
  // Only Riot's own methods know the tag's attributes and slots. They are run on a stand-in that shows nothing.
  const { mount, update } = tag
  define(tag, 'mount', (host, state, scope) => {
    const standIn = { template: NO_TEMPLATE, ...Object.fromEntries(CALLBACKS.map((name) => [name, ignore])) }
    mount.call(standIn, host.cloneNode(), {}, scope)
    const owner = ownerOf(host)
    const view = within(owner, () => new TagInstance(tag, tag.name, host, host))
    const draw = (given) => within(owner, () => view.update({ props: propsFrom(standIn, given) }))
    const { update: updateState } = tag
    Object.assign(tag.state, state)
    if (view.start !== host) host.remove()
    listenOn(document.body)

    define(tag, 'update', (change, given) => {
      if (!given) return updateState(change)
      update.call(standIn, {}, given)
      draw(given)
      return tag
    })
    define(tag, 'unmount', (keepsHost) => {
      within(owner, () => removeView(view, host))
      if (keepsHost) host.replaceChildren()
      else if (keepsHost !== null) host.remove()
      // In a slot, Riot does not know of a host that had left the page.
      if (view.start !== host) queueMicrotask(() => host.firstChild || host.remove())
      return tag
    })
    draw(scope)
    return tag
  })
})
