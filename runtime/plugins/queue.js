// The app's one queue of updates, and the `plugins` list through which a tag asks for it and for more.
import * as riot from 'riot'

// Whether changes made outside an event handler are batched too, as under createRoot, or applied at once.
export const alwaysBatch = true

const channel = new MessageChannel()
const due = new Set()
const layout = []

/** A tag without a host is known by its first marker. */
const startOf = (tag) => tag.markers?.[0] ?? tag.root
export const inPageOrder = (a, b) => (startOf(a).compareDocumentPosition(startOf(b)) & 4 ? -1 : 1)

/**
 * `due` holds the tags to update, `updating` the one whose turn it is, and `layout` the work that waits for the page.
 * `drawn` says that Riot has mounted tags outside the queue, which counts as the first pass of the next flush.
 * Other files add to `pass` and `settle`, and compat replaces `draw`, `guard` and `request`.
 */
export const queue = {
  due,
  layout,
  depth: 0,
  draw() {
    for (const tag of [...due].sort(inPageOrder)) if (due.has(tag)) (queue.updating = tag).update()
  },
  pass() {
    queue.draw()
    queue.updating = null
  },
  soon: () => queueMicrotask(() => flush(true)),
  // Only an element has a tag name, and only there are the handlers of templates.
  request: () => (window.event?.currentTarget?.tagName ? queue.soon() : alwaysBatch ? afterTask() : flush()),
}

/** Updates the tags that are due, parents first, and then runs what waited for the page. */
export function flush(isForEvent) {
  if (queue.depth) return
  queue.busy = ++queue.depth
  try {
    for (let rounds = 0; due.size || layout.length; rounds++) {
      if (rounds > 50) throw Error('Update loop')
      if (rounds || !queue.drawn) queue.pass()
      for (const work of layout.splice(0)) work()
    }
    queue.settle?.(isForEvent)
  } finally {
    queue.updating = queue.drawn = queue.busy = --queue.depth
  }
}

export const afterTask = () => channel.port2.postMessage(0)
channel.port1.onmessage = () => (queue.runEffects?.(), flush())

/** Runs `work`, and holds its changes back until `then`. */
export function batch(work, then = queue.request) {
  queue.depth++
  try {
    return work()
  } finally {
    if (!--queue.depth && due.size) then()
  }
}

/** Runs `work` once the whole page is current. */
export const later = (work) => layout.push(queue.guard?.(work) ?? work) > 1 || queue.depth || queue.soon()

/** Puts `wrapper(callback, props, state)` in the place of one of a tag's callbacks. */
export const wrap = (tag, name, wrapper) => (tag[name] = wrapper.bind(tag, tag[name].bind(tag)))

riot.install((tag) => {
  if (!tag.plugins) return
  for (const plugin of tag.plugins) plugin(tag)
  // No update may start while a tag is half mounted.
  wrap(tag, 'onBeforeMount', (next, ...given) =>
    batch(
      () => next(...given),
      () => ((queue.drawn = true), queue.soon()),
    ),
  )
  for (const name of ['shouldUpdate', 'onUnmounted'])
    wrap(tag, name, (next, ...given) => ((tag.isDue = due.delete(tag)), next(...given)))
})
