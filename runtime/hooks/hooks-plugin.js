// Lets a plain tag call hooks. Its `derive(props)` stands for the body of the function component: it runs before each
// update, and returns the names that the template uses.
import { effects } from '../plugins/effects.js'
import { runBefore } from '../plugins/plugin-list.js'
import { queue } from '../plugins/queue.js'
import { Effect } from '../plugins/watched-effect.js'
import { instanceOf } from './riot-instance.js'

/** @import { Props, Tag } from '../plugins/plugin-list.js' */

/**
 * List this first.
 * @param {Tag} tag
 */
export function hooks(tag) {
  const passiveEffects = effects(tag)

  /** @param {Props} props */
  function derive(props) {
    const instance = instanceOf(tag)
    const derived = instance.callUntilStable(() => tag.derive?.(tag.inputs ?? props))
    // `view` says which of several returns the template shows. An early return of nothing leaves it out.
    Object.assign(tag, { view: null }, derived)
    // State that it has set while deriving is in the result already.
    if (!instance.isMarked) queue.due.delete(tag)
    for (const cell of instance.cells) {
      if (cell instanceof Effect && !cell.isLayout) passiveEffects.add(cell)
    }
  }

  function queueLayoutEffects() {
    instanceOf(tag).queueEffects()
  }

  runBefore(tag, 'onBeforeMount', derive)
  runBefore(tag, 'onBeforeUpdate', derive)
  runBefore(tag, 'onMounted', queueLayoutEffects)
  runBefore(tag, 'onUpdated', queueLayoutEffects)
  runBefore(tag, 'onBeforeUnmount', () => instanceOf(tag).unmount())
}
