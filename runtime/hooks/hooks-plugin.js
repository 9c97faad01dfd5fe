// Lets a plain tag call hooks in its `derive`. This brings the plugins `derivedValues` and `effects` with it.
import { derivedValues } from '../plugins/derived-values.js'
import { effects } from '../plugins/effects.js'
import { runBefore } from '../plugins/plugin-list.js'
import { queue } from '../plugins/queue.js'
import { Effect, Watcher } from '../plugins/watched-effect.js'
import { instanceOf } from './riot-instance.js'

/** @import { Tag } from '../plugins/plugin-list.js' */

/**
 * List this first.
 * @param {Tag} tag
 */
export function hooks(tag) {
  /** The effects of hooks run before those of `this.watch`. */
  function joinEffects() {
    const watchers = [...passiveEffects].filter((effect) => effect instanceof Watcher)
    for (const watcher of watchers) passiveEffects.delete(watcher)
    for (const cell of [...instanceOf(tag).cells, ...watchers]) {
      if (cell instanceof Effect && !cell.isLayout) passiveEffects.add(cell)
    }
  }

  derivedValues(tag, (derive) => {
    const instance = instanceOf(tag)
    const names = instance.callUntilStable(derive)
    // State that a hook has set while deriving is in the result already.
    if (!instance.isMarked && !tag.changes?.waiting.length) queue.due.delete(tag)
    joinEffects()
    return names
  })
  // After `derive`, whose values its lists read.
  const passiveEffects = effects(tag)

  function queueLayoutEffects() {
    instanceOf(tag).queueEffects()
  }
  runBefore(tag, 'onMounted', queueLayoutEffects)
  runBefore(tag, 'onUpdated', queueLayoutEffects)
  runBefore(tag, 'onBeforeUnmount', () => instanceOf(tag).unmount())
}
