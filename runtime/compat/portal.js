// Shows content elsewhere in the page. It keeps its owner's context, and its events bubble to its owner.
import { element, scripted } from '../hooks/elements.js'
import { batch } from '../hooks/scheduler.js'
import { bubbling, callAll, handlerOf, listenOn } from './events.js'
import { markers, nodesOf, Outlet } from './outlet.js'

const portals = new Set()

bubbling.parentOf = (node) => {
  for (const { range, place } of portals)
    if (range.start.parentNode === node.parentNode && nodesOf(range).includes(node)) return place.parentNode
  return node.parentNode
}

const chainOf = (node) => (node ? [node, ...chainOf(bubbling.parentOf(node))] : [])

// The browser reports entering and leaving by the page's tree, and React by the app's.
bubbling.isInside = ({ type, target, relatedTarget }) =>
  /^(mouse|pointer)(enter|leave)$/.test(type) && portals.size > 0 && chainOf(relatedTarget).includes(target)

/** Tells the elements around a portal that the pointer has entered or left them, by way of its content. */
function cross(event) {
  const name = event.type.replace('over', 'enter').replace('out', 'leave')
  const { target, relatedTarget } = event
  const other = chainOf(relatedTarget)
  const crossed = portals.size ? chainOf(target).filter((node) => !node.contains(target) && !other.includes(node)) : []
  const calls = crossed
    .map((node) => [node, handlerOf(node, name)])
    .filter(([, handler]) => typeof handler === 'function')
  if (calls.length) batch(() => callAll(event, name.endsWith('enter') ? calls.reverse() : calls))
}
for (const type of ['mouseover', 'mouseout', 'pointerover', 'pointerout']) document.addEventListener(type, cross)

function createView(_, before) {
  const place = new Text()
  let portal
  before.before(place)

  function unmount() {
    if (!portals.delete(portal)) return
    portal.outlet.unmount()
    for (const node of nodesOf(portal.range)) node.remove()
  }
  function update({ props: { to, children } }) {
    if (portal?.to !== to) {
      unmount()
      const end = to.appendChild(new Text())
      const range = markers(end)
      end.remove()
      listenOn(to)
      portals.add((portal = { to, place, range, outlet: new Outlet(range.end) }))
    }
    portal.outlet.update(children)
  }
  return { start: place, end: place, update, unmount }
}

scripted['dom-portal'] = { createView }

export const createPortal = (children, to, key) => element('dom-portal', { to, key }, children)
