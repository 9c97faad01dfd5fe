// Finds and calls the handlers of compat templates for an event. As in React, they are no listeners of their elements:
// the event's way through the app is retraced here, from its target.
import { handledAs } from '../plugins/attribute-names.js'
import { reactVersion } from '../settings.js'

/**
 * @typedef {'down' | 'up'} Way An event goes down to its target, for capturing handlers, and then bubbles up.
 * @typedef {object} Call
 * @property {Node} node The element that has the handler.
 * @property {Function} handler
 * @property {boolean} isOnInput Whether it stands for `onInput`. Any other handler of `input` stands for `onChange`.
 */

/**
 * What other parts of the runtime add, in the apps that have them.
 * @typedef {object} EventRules
 * @property {PortalRules | null} portals
 * @property {IslandRules | null} islands
 * @property {(<T>(handler: T) => T) | null} inReactBatch
 *   With islands before React 18, wraps a handler in React's batch.
 *
 * @typedef {object} PortalRules
 * @property {(node: Node) => Node | null} parentOf The node that an event bubbles to.
 * @property {(event: Event) => boolean} staysInside
 *   Whether a pointer's move enters or leaves nothing in the app's tree.
 *
 * @typedef {object} IslandRules
 * @property {(event: Event, findCalls: () => Call[]) => void} plan
 *   May fix an event's calls while it is on its way down.
 * @property {WeakMap<Event, Call[]>} plans Those calls, for its way up.
 */

/** @type {EventRules} */
export const eventRules = { portals: null, islands: null, inReactBatch: null }

/**
 * The handlers of each element, by names such as `click` and `clickcapture`. A pair is `[onInput, onChange]`.
 * @type {WeakMap<Node, Record<string, unknown>>}
 */
export const handlers = new WeakMap()

/** The events for which React called no handler of a disabled element. */
const NOT_WHEN_DISABLED = /click|mouse(down|up|move|enter)/

/** @param {string} type */
function staysAtTarget(type) {
  const isCrossing = /(enter|leave)$/.test(type) && !type.startsWith('drag')
  return isCrossing || (reactVersion >= 17 && type === 'scroll')
}

/**
 * A node and all that an event bubbles to from there.
 * @param {EventTarget | null} target
 */
export function pathFrom(target) {
  const path = []
  let node = /** @type {Node | null} */ (target)
  while (node) {
    path.push(node)
    node = eventRules.portals ? eventRules.portals.parentOf(node) : node.parentNode
  }
  return path
}

/**
 * @param {Node} node
 * @param {string} name
 * @returns {Call[]}
 */
export function callsAt(node, name) {
  const given = [handlers.get(node)?.[name]].flat()
  return given.flatMap((handler, at) =>
    typeof handler === 'function' ? [{ node, handler, isOnInput: at < given.length - 1 }] : [],
  )
}

/**
 * The calls for one way of an event, in their order.
 * @param {Event} event
 * @param {string[]} names The names of the handlers that hear it.
 * @param {Way} way
 */
export function callsFor({ type, target }, names, way) {
  const wholePath = pathFrom(target)
  const path = way === 'up' && staysAtTarget(type) ? wholePath.slice(0, 1) : wholePath
  const calls = []
  for (const node of path) {
    const isDisabled = 'disabled' in node && node.disabled && NOT_WHEN_DISABLED.test(type)
    if (isDisabled || !handlers.has(node)) continue
    for (const name of names) calls.push(...callsAt(node, way === 'down' ? `${name}capture` : name))
  }
  return way === 'down' ? calls.reverse() : calls
}

/**
 * Makes the calls. Meanwhile the event has the `type` and the `currentTarget` that React's had.
 * @param {Event} event
 * @param {Call[]} calls
 */
export function callAll(event, calls) {
  /** @type {(name: string, value: unknown) => unknown} */
  const override = (name, value) => Object.defineProperty(event, name, { value, configurable: true, enumerable: true })
  const reactType = event.type === 'input' ? 'change' : handledAs(event.type)

  for (const { node, handler, isOnInput } of calls) {
    // An event that has been stopped still reaches the other handlers of the same element.
    if (event.cancelBubble && node !== event.currentTarget) break
    override('type', isOnInput ? 'input' : reactType)
    override('currentTarget', node)
    const call = eventRules.inReactBatch ? eventRules.inReactBatch(handler) : handler
    try {
      call(event)
    } catch (error) {
      reportError(error)
    }
  }
  Reflect.deleteProperty(event, 'currentTarget')
  Reflect.deleteProperty(event, 'type')
}
