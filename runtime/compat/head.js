// Shows a <title>, <meta> or <link> in the page's head, wherever the template has it.
import { scripted } from '../hooks/elements.js'
import { inSvg } from './bindings.js'
import { markers, nodesOf, Outlet } from './outlet.js'

function createView(_, before) {
  const range = markers(before)
  const anchor = new Text()
  // The browser goes by the first title. SVG has a <title> of its own, which stays where it is.
  if (inSvg(before.parentNode)) range.end.before(anchor)
  else document.head.insertBefore(anchor, document.head.querySelector('title'))
  const outlet = new Outlet(anchor)
  return {
    ...range,
    update: ({ props }) => outlet.update(props.children),
    unmount() {
      const shown = outlet.views.flatMap(nodesOf)
      outlet.unmount()
      for (const node of [...shown, anchor]) node.remove()
    },
  }
}

scripted['in-head'] = { createView }
