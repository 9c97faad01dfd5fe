// Holds `onMounted` and `onUpdated` back until the whole page is current, where they may start another update.
// `onUpdated` also gets the props and the state from before. List this first.
import { later, wrap } from './queue.js'

export function lateCallbacks(tag) {
  let last = []
  let isShown
  for (const name of ['onMounted', 'onUpdated'])
    wrap(tag, name, (callback, props, state) => {
      const given = [tag.inputs ?? props, state, ...last]
      last = given.slice(0, 2)
      later(() => ((isShown = true), callback(...given)))
    })
  wrap(tag, 'onBeforeUnmount', (callback, ...given) => isShown && callback(...given))
}
