// Lets a plain tag show a component that is a value, such as an island or a `lazy` one, as a tag of its own:
// `components: { 'car-list': asComponent(CarList) }`. marked-tags.js is loaded for the compat tags inside it.
import * as riot from 'riot'
import { element } from '../hooks/elements.js'
import { ownerOf, within } from '../hooks/owners.js'
import { listenOn } from './events.js'
import { localComponents } from './factory-components.js'
import './marked-tags.js'
import { Outlet } from './outlet.js'
import { propsWithSlots } from './plain-slots.js'
import { readAttributes } from './slots.js'

/** @import { ElementType, Props } from '../hooks/elements.js' */
/** @import { Instance } from '../hooks/instance.js' */
/** @import { Expression, Runnable, Scope, Slot } from './riot-internals.js' */

/** @typedef {(attributes: Expression[], slots: Slot[], scope: Scope) => Props} ReadProps */

/**
 * @param {ElementType} type
 * @param {(scope: Scope) => Props} readProps
 * @returns {Runnable}
 */
function createPureTag(type, readProps) {
  const outlet = new Outlet(new Text())
  /** @type {Instance | undefined} */
  let owner

  /** @param {Scope} scope */
  function update(scope) {
    within(owner, () => outlet.update(element(type, readProps(scope))))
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

/**
 * @param {ElementType} type
 * @param {ReadProps} readProps
 */
export function pureTag(type, readProps) {
  /** @param {{ attributes: Expression[], slots: Slot[] }} given */
  const factory = ({ attributes, slots }) => createPureTag(type, (scope) => readProps(attributes, slots, scope))
  const component = { exports: riot.pure(factory) }
  localComponents.add(component)
  return component
}

/** @param {ElementType} type */
export const asComponent = (type) =>
  pureTag(type, (attributes, slots, scope) => propsWithSlots(readAttributes(attributes, scope), slots, scope))
