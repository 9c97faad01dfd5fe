// Lets a plain tag show a component that is a value, such as an island or a `lazy` one, as a tag of its own:
// `components: { 'car-list': asComponent(CarList) }`. marked-tags.js is loaded for the compat tags inside it.
import * as riot from 'riot'
import { element } from '../hooks/elements.js'
import { ownerOf, within } from '../hooks/owners.js'
import { listenOn } from './events.js'
import './marked-tags.js'
import { Outlet } from './outlet.js'
import { propsWithSlots } from './plain-slots.js'
import { readAttributes } from './slots.js'

/** @import { ElementType } from '../hooks/elements.js' */
/** @import { Instance } from '../hooks/instance.js' */
/** @import { Expression, Runnable, Scope, Slot } from './riot-internals.js' */

/**
 * @param {ElementType} type
 * @param {Expression[]} attributes
 * @param {Slot[]} slots
 * @returns {Runnable}
 */
function createPureTag(type, attributes, slots) {
  const outlet = new Outlet(new Text())
  /** @type {Instance | undefined} */
  let owner

  /** @param {Scope} scope */
  function update(scope) {
    within(owner, () => {
      const props = propsWithSlots(readAttributes(attributes, scope), slots, scope)
      outlet.update(element(type, props))
    })
  }

  return {
    mount(host, scope) {
      owner = ownerOf(host)
      host.replaceWith(outlet.anchor)
      listenOn(document.body)
      update(scope)
    },
    update,
    unmount() {
      within(owner, () => outlet.unmount())
      outlet.anchor.remove()
    },
  }
}

/** @param {ElementType} type */
export function asComponent(type) {
  /** @param {{ attributes: Expression[], slots: Slot[] }} given */
  const factory = ({ attributes, slots }) => createPureTag(type, attributes, slots)
  return { exports: riot.pure(factory) }
}
