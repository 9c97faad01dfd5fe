// React renders into an element, and an island must add none to the page. So React gets one that never enters the page,
// and whose methods put what React adds between two markers.
import { elementFor } from '../compat/dom-nodes.js'
import { deliverers, listenersAt } from './react-events.js'

/** @import { NodeRange } from '../plugins/node-ranges.js' */
/** @import { Listeners } from './react-events.js' */

/**
 * @param {NodeRange} range The markers.
 * @param {Element | null} app The element that the whole app is mounted in, if compat has mounted it.
 * @returns {Element}
 */
export function createContainer({ start, end }, app) {
  /** @type {Listeners} */
  const listeners = { down: {}, up: {} }

  /**
   * @param {Node} node
   * @param {ChildNode | null} [next]
   */
  function insertBefore(node, next) {
    const following = next ?? end
    listenersAt.set(node, listeners)
    following.before(node)
  }

  /**
   * @param {string} type
   * @param {EventListener} listener
   * @param {boolean | AddEventListenerOptions} [options]
   */
  function addEventListener(type, listener, options) {
    const isCapture = typeof options === 'object' ? options.capture : options
    const way = isCapture ? 'down' : 'up'
    listeners[way][type] = listener
    app?.addEventListener(type, deliverers[way], options)
    // A portal may take the island out of the app's element.
    document.documentElement.addEventListener(type, deliverers[way], options)
  }

  const container = Object.assign(elementFor(end.parentNode), {
    insertBefore,
    appendChild: (/** @type {Node} */ node) => insertBefore(node),
    removeChild: (/** @type {ChildNode} */ node) => node.remove(),
    getRootNode: () => document,
    addEventListener,
  })

  // React 15 finds its one node again through these.
  const onlyChild = { get: () => (end.previousSibling === start ? null : end.previousSibling) }
  return Object.defineProperties(container, { firstChild: onlyChild, lastChild: onlyChild })
}
