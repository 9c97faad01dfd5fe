// Lets a plain tag show a component that is a value, such as an island or a `lazy` one, as a tag of its own:
// `components: { 'car-list': asComponent(CarList) }`. marked-tags.js is loaded for the compat tags inside it.
import * as riot from 'riot'
import { element } from '../hooks/elements.js'
import { ownerOf, within } from '../hooks/owners.js'
import { HOSTLESS_TAG } from '../plugins/hostless.js'
import { listenAround } from './events.js'
import { localComponents } from './factory-components.js'
import './marked-tags.js'
import { Outlet } from './outlet.js'
import { propsWithSlots } from './plain-slots.js'
import { readAttributes } from './slots.js'

/** @import { ElementType } from '../hooks/elements.js' */
/** @import { Instance } from '../hooks/instance.js' */
/** @import { Expression, Runnable, Scope, Slot } from './riot-internals.js' */

/** @typedef {(attributes: Expression[], slots: Slot[], scope: Scope) => unknown} ReadContent */

/**
 * @param {(scope: Scope) => unknown} readContent
 * @returns {Runnable}
 */
function createPureTag(readContent) {
  const start = new Text()
  const outlet = new Outlet(new Text())
  /** @type {Instance | undefined} */
  let owner

  /** @param {Scope} scope */
  function update(scope) {
    within(owner, () => outlet.update(readContent(scope)))
  }

  return {
    mount(host, scope) {
      owner = ownerOf(host)
      // So `<hostless-list>` can move it.
      Reflect.set(start, HOSTLESS_TAG, { root: host, markers: [start, outlet.anchor] })
      host.replaceWith(start, outlet.anchor)
      listenAround(start)
      update(scope)
    },
    update,
    unmount() {
      within(owner, () => outlet.unmount())
      start.remove()
      outlet.anchor.remove()
    },
  }
}

/**
 * The export of a tag whose place compat fills.
 * @param {ReadContent} readContent
 */
export function drawnByCompat(readContent) {
  /** @param {{ attributes: Expression[], slots: Slot[] }} given */
  const factory = ({ attributes, slots }) => createPureTag((scope) => readContent(attributes, slots, scope))
  return riot.pure(factory)
}

/**
 * Such a tag, for the `components` of another.
 * @param {ReadContent} readContent
 */
export function pureTag(readContent) {
  const component = { exports: drawnByCompat(readContent) }
  localComponents.add(component)
  return component
}

/** @param {ElementType} type */
export const asComponent = (type) =>
  pureTag((attributes, slots, scope) => {
    const isSealed = true
    return element(type, propsWithSlots(readAttributes(attributes, scope), slots, scope, isSealed))
  })
