// React renders into an element. This one never enters the page: what React puts in it goes between two markers.
import { elementFor } from '../compat/bindings.js'
import { bubbling, callAll, listenLast, onBubble } from '../compat/events.js'
import { hold } from '../hooks/scheduler.js'

/** For each outermost node of an island, the listeners that React 17 or later asked its container for. */
const listenersAt = new WeakMap()
const seen = [new WeakSet(), new WeakSet()]

function closest(node, test) {
  while (node && !test(node)) node = node.parentNode
  return node
}

function deliver(event, capturing) {
  if (seen[+capturing].has(event)) return
  seen[+capturing].add(event)
  const top = closest(event.target, (node) => listenersAt.has(node))
  listenersAt.get(top)?.[+capturing][event.type]?.(event)
  // React updates the page as soon as this listener returns, and the tags' handlers belong to the same batch.
  if (top && !capturing && bubbling.planned.has(event)) onBubble(event)
}

const deliverers = [(event) => deliver(event, false), (event) => deliver(event, true)]
const isReactNode = (node) => Object.keys(node).some((key) => /^__react(Fiber|InternalInstance)/.test(key))

// Each side calls its handlers in one go. So those of tags inside React go first, then React's, then the rest.
bubbling.planned = new WeakMap()
bubbling.arrange = (event, findCalls) => {
  const border = event.bubbles && closest(event.target, isReactNode)
  if (!border) return
  // They are found now, since React's handlers may take the target out of the page.
  const calls = findCalls()
  bubbling.planned.set(event, calls)
  listenLast(event.type)
  const inside = calls.filter(([node]) => border.contains(node)).length
  function callInside(arrived) {
    if (arrived !== event) return
    hold(() => callAll(event, calls.splice(0, inside)))
    if (event.cancelBubble) onBubble(event)
  }
  if (inside) border.addEventListener(event.type, callInside, { once: true })
}

/** A container for what stands between `start` and `end`, in the app that is mounted in `app`. */
export function createContainer({ start, end }, app) {
  const listeners = [{}, {}]
  const insertBefore = (node, next) => {
    listenersAt.set(node, listeners)
    ;(next ?? end).before(node)
  }
  const container = Object.assign(elementFor(end.parentNode), {
    insertBefore,
    appendChild: (node) => insertBefore(node),
    removeChild: (node) => node.remove(),
    getRootNode: () => document,
    addEventListener(type, listener, options) {
      const capturing = +Boolean(options?.capture ?? options)
      listeners[capturing][type] = listener
      // A portal may take the island out of the app's element.
      for (const node of [app, document.documentElement]) node?.addEventListener(type, deliverers[capturing], options)
    },
  })
  // React 15 finds its one node again through these.
  const only = { get: () => (end.previousSibling === start ? null : end.previousSibling) }
  return Object.defineProperties(container, { firstChild: only, lastChild: only })
}
