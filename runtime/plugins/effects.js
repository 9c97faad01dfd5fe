// `useEffect` for a plain tag. `this.watch(() => [values], body)` runs `body` once the page shows the tag, and after
// each update that changes the values. It may return its clean-up. The tag's `onMounted` runs as such an effect too.
import { cleanUpsBeforeRerun, queues } from './effect-queues.js'
import { inPageOrder } from './page-order.js'
import { runAfter, runBefore, wrap } from './plugin-list.js'
import { addWork, onPhase, owned } from './queue.js'
import { effectsOfTag, Watcher } from './watched-effect.js'

/** @import { Tag } from './plugin-list.js' */
/** @import { Effect } from './watched-effect.js' */

/**
 * The mounted tags that have had something to clean up.
 * @type {Set<Tag>}
 */
const withCleanUps = new Set()

/**
 * The place that each of those had among them, before the last update of the page.
 * @type {WeakMap<Tag, number>}
 */
const ranks = new WeakMap()

/**
 * The tags that have unmounted, and wait for their clean-ups.
 * @type {Tag[]}
 */
const leavers = []

// Riot takes the items of a list out last first. React cleaned up in the order of the page, so that is noted here.
onPhase('beforeDraw', () => {
  const sorted = [...withCleanUps].sort(inPageOrder)
  sorted.forEach((tag, rank) => ranks.set(tag, rank))
})

/** @param {Tag} tag */
const rankOf = (tag) => ranks.get(tag) ?? Number.MAX_VALUE

function cleanUpLeavers() {
  const tags = leavers.splice(0).sort((first, second) => rankOf(first) - rankOf(second))
  for (const tag of tags) effectsOfTag.get(tag)?.forEach((effect) => effect.cleanUp())
}

/**
 * List this first. It returns the tag's effects, so that another plugin can add to them.
 * @param {Tag} tag
 */
export function effects(tag) {
  /** @type {Set<Effect>} */
  const all = new Set()
  let isGone = false
  effectsOfTag.set(tag, all)

  function queueDueEffects() {
    const due = [...all].flatMap((effect) => {
      const body = effect.takeDue()
      return body ? [{ effect, body }] : []
    })
    if (!due.length) return

    function runAll() {
      for (const { effect, body } of due) {
        if (!isGone) effect.run(body)
        if (!isGone && effect.undo) withCleanUps.add(tag)
      }
    }
    addWork(cleanUpsBeforeRerun, () => due.forEach(({ effect }) => effect.cleanUp()))
    addWork(queues.passive, owned(runAll))
  }

  tag.watch = (getValues, body) => {
    all.add(new Watcher(getValues, body))
  }
  wrap(tag, 'onMounted', (onMounted) => {
    // What `onMounted` returns is no clean-up.
    function body() {
      onMounted(tag.props, tag.state)
    }
    const effect = new Watcher(() => [], body)
    effect.check()
    all.add(effect)
    queueDueEffects()
  })
  // React read an effect's list as it rendered, so before the page and its refs had changed.
  function readLists() {
    for (const effect of all) if (effect instanceof Watcher) effect.check()
  }
  runAfter(tag, 'onBeforeMount', readLists)
  runAfter(tag, 'onBeforeUpdate', readLists)
  runAfter(tag, 'onUpdated', queueDueEffects)
  runBefore(tag, 'onUnmounted', () => {
    isGone = true
    if (!withCleanUps.delete(tag)) return
    leavers.push(tag)
    addWork(queues.cleanup, cleanUpLeavers)
  })
  return all
}
