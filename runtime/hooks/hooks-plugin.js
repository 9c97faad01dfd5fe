// Lets a plain tag call hooks. Its `derive(props)` runs before each update, and returns the names that the template uses.
import { effects } from '../plugins/effects.js'
import { queue, wrap } from '../plugins/queue.js'
import { current } from './instance.js'
import './riot-instance.js'

/** List this first. */
export function hooks(tag) {
  let instance
  effects(tag)

  /** Hands an effect that is due to the plugin that orders those of all plain tags. */
  function watch(cell) {
    if (!cell.due)
      tag.watch(
        () => [cell.due],
        () => cell.due.effect(),
      )
    cell.due = { effect: cell.effect }
    cell.effect = null
  }
  function derive(next, props, state) {
    instance = current
    Object.assign(
      tag,
      { view: null },
      instance.settle(() => tag.derive(tag.inputs ?? props)),
    )
    // State that it has set while deriving is in the result already.
    if (!instance.dirty) queue.due.delete(tag)
    for (const cell of instance.cells) if (cell.effect && !cell.layout) watch(cell)
    next(props, state)
  }
  for (const name of ['onBeforeMount', 'onBeforeUpdate']) wrap(tag, name, derive)
  for (const name of ['onMounted', 'onUpdated'])
    wrap(tag, name, (next, ...given) => (instance.queueEffects(), next(...given)))
  wrap(tag, 'onBeforeUnmount', (next, ...given) => (instance.unmount(), next(...given)))
}
