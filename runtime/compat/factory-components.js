// Riot reads `components` from a tag's export, and so misses those of a script that exports a factory, as a tag does
// that is loaded on demand or shows itself. It then looks among the registered tags, where it finds a stand-in.
import * as riot from 'riot'
import { forEveryTag } from '../plugins/plugin-list.js'
import { factories } from './riot-internals.js'

/** @import { Expression, Runnable, Scope, Slot } from './riot-internals.js' */

/** @typedef {{ attributes: Expression[], slots: Slot[] }} Given */
/** @typedef {{ exports: (given: Given) => Runnable }} LocalComponent */

/**
 * The components that `asComponent` and `reactTag` have made.
 * @type {WeakSet<LocalComponent>}
 */
export const localComponents = new WeakSet()

/** @type {(holder: object) => Record<string, LocalComponent>} */
const componentsOf = (holder) => Reflect.get(holder, 'components') ?? {}

/**
 * Shows the component that the tag around it has under this name.
 * @param {string} name
 * @param {Given} given
 * @returns {Runnable}
 */
function createStandIn(name, given) {
  /** @type {Runnable | undefined} */
  let local
  return {
    mount(host, scope) {
      const component = componentsOf(scope)[name]
      if (!component) throw new Error(`<${name}> is not among the components of the tag that shows it.`)
      local = component.exports(given)
      local.mount(host, scope)
    },
    update: (scope) => local?.update(scope),
    unmount: () => local?.unmount(),
  }
}

forEveryTag((tag) => {
  for (const [name, component] of Object.entries(componentsOf(tag))) {
    if (factories.has(name) || !localComponents.has(component)) continue
    const exports = riot.pure((/** @type {Given} */ given) => createStandIn(name, given))
    riot.register(name, /** @type {never} */ ({ name, exports }))
  }
})
