// Lets Riot mount a tag whose root is marked `compat`: inside a plain tag, or with `riot.mount`. Such a tag gets a
// `mount`, an `update` and an `unmount` that hand the work to compat. views.js is loaded to show the elements in it.
import { ownerOf, within } from '../hooks/owners.js'
import { forEveryTag } from '../plugins/plugin-list.js'
import { listenAround } from './events.js'
import { TagInstance } from './lifecycle.js'
import { isMarked } from './markers.js'
import { removeView } from './outlet.js'
import { propsWithSlots } from './plain-slots.js'
import { asCompatTag, define } from './tag-members.js'
import './views.js'

/** @import { Props, State } from '../plugins/plugin-list.js' */
/** @import { Slot } from './riot-internals.js' */
/** @import { CompatTag } from './tag-members.js' */

function ignore() {}

/** @type {Record<string, () => unknown>} */
const NO_TEMPLATE = { createDOM: () => NO_TEMPLATE, clone: () => NO_TEMPLATE, mount: ignore, update: ignore }

/**
 * Only Riot's own `mount` and `update` know the attributes and slots that a tag is given. So they are run on this
 * stand-in, which shows nothing, and leave the result on it.
 */
const createStandIn = () => ({
  /** @type {Props} */
  props: {},
  /** @type {Slot[] | undefined} */
  slots: undefined,
  template: NO_TEMPLATE,
  shouldUpdate: ignore,
  onBeforeMount: ignore,
  onMounted: ignore,
  onBeforeUpdate: ignore,
  onUpdated: ignore,
})

/**
 * @param {CompatTag} tag
 * @param {Record<'mount' | 'update', Function>} riotMethods Those that the tag came with.
 * @param {Element} host
 * @param {State | undefined} state
 * @param {object | undefined} firstScope The parent's.
 */
function mountCompat(tag, riotMethods, host, state, firstScope) {
  const standIn = createStandIn()
  riotMethods.mount.call(standIn, host.cloneNode(), {}, firstScope)
  const owner = ownerOf(host)
  const instance = within(owner, () => new TagInstance(tag, {}, host, host))
  const keepsHost = instance.start === host
  const { update: updateState } = tag
  Object.assign(tag.state, state)
  if (!keepsHost) host.remove()
  listenAround(instance.start)

  /** @param {object | undefined} parentScope */
  function draw(parentScope) {
    within(owner, () => instance.refresh(propsWithSlots(standIn.props, standIn.slots, parentScope)))
  }

  /**
   * @param {State} [change]
   * @param {object} [parentScope] Riot gives this when the parent updates.
   */
  function update(change, parentScope) {
    if (!parentScope) return updateState(change)
    riotMethods.update.call(standIn, {}, parentScope)
    draw(parentScope)
    return tag
  }

  /** @param {boolean | null} [preservesRoot] As for Riot: true empties the host, null leaves it alone. */
  function unmount(preservesRoot) {
    within(owner, () => removeView(instance, host))
    if (preservesRoot) host.replaceChildren()
    else if (preservesRoot !== null) host.remove()
    if (!keepsHost) queueMicrotask(removeIfUnused)
    return tag
  }

  // In a slot, Riot does not know of a host that had left the page. Elsewhere it may mount another tag on it.
  function removeIfUnused() {
    if (!host.firstChild) host.remove()
  }

  define(tag, 'update', update)
  define(tag, 'unmount', unmount)
  draw(firstScope)
}

forEveryTag((tag) => {
  if (!isMarked(tag, 'compat')) return
  const riotMethods = { mount: tag.mount, update: tag.update }

  /** @type {typeof tag.mount} */
  function mount(host, state, parentScope) {
    mountCompat(asCompatTag(tag), riotMethods, host, state, parentScope)
    return tag
  }
  define(tag, 'mount', mount)
})
