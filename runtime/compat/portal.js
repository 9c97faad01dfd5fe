// Shows content elsewhere in the page. It keeps its owner's context, and its events bubble to its owner.
import { element, scripted } from '../hooks/elements.js'
import { bubbling, listenOn } from './events.js'
import { markers, nodesOf, Outlet } from './outlet.js'

const portals = new Set()

bubbling.parentOf = (node) => {
  for (const { range, place } of portals)
    if (range.start.parentNode === node.parentNode && nodesOf(range).includes(node)) return place.parentNode
  return node.parentNode
}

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
