// An event may have handlers in tags and in islands. This brings the two sides into one order and one batch.
import ReactDOM from 'react-dom'
import { dispatch } from '../compat/dispatch.js'
import { listenLast } from '../compat/events.js'
import { callAll, eventRules } from '../compat/handler-calls.js'
import { hold } from '../hooks/scheduler.js'
import { onQuestion } from '../plugins/queue.js'
import { alwaysBatch } from '../settings.js'

/** @import { Call, IslandRules, Way } from '../compat/handler-calls.js' */

/**
 * @typedef {Record<Way, Record<string, EventListener>>} Listeners Those that React 17 or later asked a container for.
 */

/**
 * For each outermost node of an island, the listeners of its container.
 * @type {WeakMap<Node, Listeners>}
 */
export const listenersAt = new WeakMap()

/** @type {IslandRules['plans']} */
const plans = new WeakMap()

const delivered = { down: new WeakSet(), up: new WeakSet() }

/**
 * The nearest node at or above an event's target that passes a test.
 * @param {Event} event
 * @param {(node: Node) => boolean} test
 */
function closestTo(event, test) {
  let node = /** @type {Node | null} */ (event.target)
  while (node && !test(node)) node = node.parentNode
  return node
}

/**
 * @param {Event} event
 * @param {Way} way
 */
function deliver(event, way) {
  if (delivered[way].has(event)) return
  delivered[way].add(event)
  const top = closestTo(event, (node) => listenersAt.has(node))
  if (!top) return
  listenersAt.get(top)?.[way][event.type]?.(event)
  // React updates the page as soon as this listener returns, and the tags' handlers belong to the same batch.
  if (way === 'up' && plans.has(event)) dispatch(event, 'up')
}

/**
 * The listeners that hand an event to React, for the island that it comes from.
 * @type {Record<Way, EventListener>}
 */
export const deliverers = { down: (event) => deliver(event, 'down'), up: (event) => deliver(event, 'up') }

/** @param {Node} node */
const isReactNode = (node) => Object.keys(node).some((key) => /^__react(Fiber|InternalInstance)/.test(key))

/**
 * Each side calls its handlers in one go. So those of tags inside React go first, then React's, and then the rest.
 * @param {Event} event
 * @param {() => Call[]} findCalls
 */
function plan(event, findCalls) {
  const border = event.bubbles ? closestTo(event, isReactNode) : null
  if (!border) return
  // They are found now, since React's handlers may take the target out of the page.
  const calls = findCalls()
  plans.set(event, calls)
  listenLast(event.type)

  const countInside = calls.filter(({ node }) => border.contains(node)).length
  /** @param {Event} arrived */
  function callInside(arrived) {
    if (arrived !== event) return
    hold(() => callAll(event, calls.splice(0, countInside)))
    // It will not reach the container, where its batch would have ended.
    if (event.cancelBubble) dispatch(event, 'up')
  }
  if (countInside) border.addEventListener(event.type, callInside, { once: true })
}

eventRules.islands = { plan, plans }

// These are the nodes at which React's own listeners run.
onQuestion('isForeign', (event) => {
  const node = event?.currentTarget
  if (!node) return false
  return node === document.documentElement || Object.keys(node).some((key) => key.startsWith('_reactListening'))
})

/** @type {ProxyHandler<Function>} */
const CALLS_IN_BATCH = {
  apply(handler, self, given) {
    const call = () => Reflect.apply(handler, self, given)
    return window.event?.target instanceof Node ? ReactDOM.unstable_batchedUpdates(call) : call()
  },
}

/** @type {WeakMap<Function, Function>} */
const batchedHandlers = new WeakMap()

/**
 * Before 18, React renders at each change that is made outside a handler of its own.
 * @template T
 * @param {T} handler
 * @returns {T}
 */
function inReactBatch(handler) {
  if (typeof handler !== 'function') return handler
  if (!batchedHandlers.has(handler)) batchedHandlers.set(handler, new Proxy(handler, CALLS_IN_BATCH))
  return /** @type {T} */ (batchedHandlers.get(handler))
}

if (!alwaysBatch) eventRules.inReactBatch = inReactBatch
