// React 19 shows a <title>, <meta> or <link> in the page's head, wherever a component has it. A template asks for that
// by putting the tag `in-head` round it.
import { componentsByTag } from '../hooks/elements.js'
import { markersBefore, nodesOf } from '../plugins/node-ranges.js'
import { inSvg } from './dom-nodes.js'
import { Outlet } from './outlet.js'

/** @import { Markup, View } from '../hooks/elements.js' */

/** @type {(markup: Markup, before: ChildNode) => View} */
function createView(_markup, before) {
  const { start, end } = markersBefore(before)
  const anchor = new Text()
  // SVG has a <title> of its own, which stays where it is. In the head, the browser goes by the first title.
  if (inSvg(before.parentNode)) end.before(anchor)
  else document.head.insertBefore(anchor, document.head.querySelector('title'))
  const outlet = new Outlet(anchor)

  return {
    start,
    end,
    /** @param {Markup} markup */
    update({ props }) {
      outlet.update(props.children)
    },
    unmount() {
      // These are not among the nodes that leave with the view.
      const shown = outlet.views.flatMap(nodesOf)
      outlet.unmount()
      for (const node of [...shown, anchor]) node.remove()
    },
  }
}

componentsByTag['in-head'] = { createView }
