// `this.watch(() => [values], effect)` runs `effect` once the page shows the tag, and after each update that changes
// the values. It may return its clean-up. The tag's `onMounted` runs as such an effect. List this first.
import { reactVersion } from '../settings.js'
import { queues } from './effect-queues.js'
import { inPageOrder, queue, wrap } from './queue.js'

/** The tags that have had something to clean up. */
const cleaners = new Set()
const leaving = new Map()
const { pass } = queue
let ranked = []

// Riot takes the items of a list out last first. Their clean-ups keep the order that the page had.
queue.pass = () => ((ranked = [...cleaners].sort(inPageOrder)), pass())

function cleanUp(watcher) {
  const { cleanup } = watcher
  watcher.cleanup = null
  if (typeof cleanup === 'function') cleanup()
}

function cleanUpLeavers() {
  if (leaving.size) for (const tag of [...ranked, ...leaving.keys()]) leaving.get(tag)?.forEach(cleanUp)
  leaving.clear()
}

const add = (list, work) => list.push(work) > 1 || queue.depth || queue.soon()

export function effects(tag) {
  const watchers = []
  tag.watch = (getValues, effect) => watchers.push({ getValues, effect })

  function check() {
    const due = watchers.filter((watcher) => {
      const old = watcher.values
      return (watcher.values = watcher.getValues()).some((value, at) => !Object.is(value, old?.[at])) || !old
    })
    const run = () => {
      for (const watcher of due) if ((watcher.cleanup = watcher.effect())) cleaners.add(tag)
    }
    if (!due.length) return
    // Before React 17, each component's clean-ups ran just before its effects.
    add(reactVersion > 16 ? queues.cleanup : queues.passive, () => due.forEach(cleanUp))
    add(queues.passive, queue.guard?.(run) ?? run)
  }
  wrap(
    tag,
    'onMounted',
    (callback) => (
      tag.watch(
        () => [],
        () => void callback(tag.props, tag.state),
      ),
      check()
    ),
  )
  wrap(tag, 'onUpdated', (next, ...given) => (next(...given), check()))
  wrap(tag, 'onUnmounted', (next, ...given) => {
    if (cleaners.delete(tag)) add(queues.cleanup, (leaving.set(tag, watchers), cleanUpLeavers))
    // An effect that still waits does not run.
    for (const watcher of watchers) watcher.effect = () => {}
    next(...given)
  })
}
