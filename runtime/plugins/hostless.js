// Every Riot tag has a host element, where a React component may return a fragment, a text or nothing. With this
// plugin, a tag's content takes the place of its host, between two markers: text nodes with no text. Riot's `each`
// moves hosts, so a list of such tags needs hostless-list.riot round it.
import { runAfter, runBefore } from './plugin-list.js'

/** @import { Tag } from './plugin-list.js' */

/** The key under which the first marker has its tag. */
export const HOSTLESS_TAG = Symbol.for('riot-migrate.component')

/** @param {Tag} tag */
export function hostless(tag) {
  const start = Object.assign(new Text(), { [HOSTLESS_TAG]: tag })
  const end = new Text()

  function removeContent() {
    const range = new Range()
    range.setStartBefore(start)
    range.setEndAfter(end)
    range.deleteContents()
  }

  runBefore(tag, 'onMounted', () => {
    tag.root.replaceWith(start, ...tag.root.childNodes, end)
    tag.markers = [start, end]
  })
  // Riot expects to find the host where the tag is.
  runAfter(tag, 'onBeforeUnmount', () => start.before(tag.root))
  runBefore(tag, 'onUnmounted', () => {
    if (start.parentNode) removeContent()
    // In a slot, Riot does not know of the host. Elsewhere it will have removed it, or mounted another tag on it.
    queueMicrotask(() => {
      if (!tag.root.firstChild) tag.root.remove()
    })
  })
}
