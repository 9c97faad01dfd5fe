// Before React 17, a component's effects were cleaned up as it left, while its refs were still set.
import * as riot from 'riot'
import { queue, wrap } from './queue.js'

queue.cleansUpEarly = true

riot.install((tag) => {
  if (!tag.watch || !tag.plugins) return
  const { watch } = tag
  const cleanUps = []
  tag.watch = (getValues, effect) => {
    let due
    function cleanUp() {
      const work = due
      due = null
      if (typeof work === 'function') work()
    }
    cleanUps.push(cleanUp)
    watch(getValues, () => ((due = effect()), cleanUp))
  }
  wrap(tag, 'onBeforeUnmount', (next, ...given) => {
    for (const cleanUp of cleanUps) cleanUp()
    next(...given)
  })
})
