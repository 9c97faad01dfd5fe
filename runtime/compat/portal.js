// React's portal: it shows content elsewhere in the page. That keeps its owner's context, and its events bubble to its
// owner.
import { componentsByTag, element } from '../hooks/elements.js'
import { batch } from '../hooks/scheduler.js'
import { markersBefore, nodesOf } from '../plugins/node-ranges.js'
import { listenOn } from './events.js'
import { callAll, callsAt, eventRules, pathFrom } from './handler-calls.js'
import { Outlet } from './outlet.js'

/** @import { View } from '../hooks/elements.js' */
/** @import { NodeRange } from '../plugins/node-ranges.js' */

/**
 * @typedef {object} Portal
 * @property {Text} place A marker where the portal stands in the app's tree.
 * @property {Element} to The element that its content is shown in.
 * @property {NodeRange} range That content.
 * @property {Outlet} outlet
 */

/**
 * The portals that are mounted.
 * @type {Set<Portal>}
 */
const portals = new Set()

/** @param {Node} node */
function parentOf(node) {
  for (const { range, place } of portals) {
    const isContent = range.start.parentNode === node.parentNode && nodesOf(range).some((own) => own === node)
    if (isContent) return place.parentNode
  }
  return node.parentNode
}

/**
 * The browser reports entering and leaving by the page's tree, and React did by the app's.
 * @param {Event & { relatedTarget?: EventTarget | null }} event
 */
function staysInside({ type, target, relatedTarget = null }) {
  const isCrossing = /^(mouse|pointer)(enter|leave)$/.test(type)
  return isCrossing && portals.size > 0 && pathFrom(relatedTarget).some((node) => node === target)
}

eventRules.portals = { parentOf, staysInside }

/**
 * Tells the elements around a portal that the pointer has entered or left them, by way of its content.
 * @param {MouseEvent} event
 */
function reportCrossing(event) {
  if (!portals.size) return
  const name = event.type.replace('over', 'enter').replace('out', 'leave')
  const path = pathFrom(event.target)
  const [target] = path
  const otherPath = pathFrom(event.relatedTarget)
  // The browser itself tells those that have the target inside them in the page.
  const crossed = path.filter((node) => !node.contains(target) && !otherPath.includes(node))
  const calls = crossed.flatMap((node) => callsAt(node, name))
  if (name.endsWith('enter')) calls.reverse()
  if (calls.length) batch(() => callAll(event, calls))
}

document.addEventListener('mouseover', reportCrossing)
document.addEventListener('mouseout', reportCrossing)
document.addEventListener('pointerover', reportCrossing)
document.addEventListener('pointerout', reportCrossing)

/**
 * @param {Text} place
 * @param {Element} to
 * @returns {Portal}
 */
function openPortal(place, to) {
  const last = to.appendChild(new Text())
  const range = markersBefore(last)
  last.remove()
  listenOn(to)
  const portal = { place, to, range, outlet: new Outlet(range.end) }
  portals.add(portal)
  return portal
}

/** @param {Portal} portal */
function closePortal(portal) {
  if (!portals.delete(portal)) return
  portal.outlet.unmount()
  for (const node of nodesOf(portal.range)) node.remove()
}

/** @type {(markup: unknown, before: ChildNode) => View} */
function createView(_markup, before) {
  const place = new Text()
  before.before(place)
  /** @type {Portal | undefined} */
  let portal

  function unmount() {
    if (portal) closePortal(portal)
  }

  /** @param {{ props: { to: Element, children?: unknown } }} markup */
  function update({ props: { to, children } }) {
    if (portal?.to === to) return portal.outlet.update(children)
    unmount()
    portal = openPortal(place, to)
    portal.outlet.update(children)
    // React added the content of a portal inside this one first.
    if (portal.range.end.nextSibling) to.append(...nodesOf(portal.range))
  }
  return { start: place, end: place, update, unmount }
}

componentsByTag['dom-portal'] = { createView }

/**
 * @param {unknown} children
 * @param {Element} to
 * @param {unknown} [key]
 */
export const createPortal = (children, to, key) => element('dom-portal', { to, key }, children)
