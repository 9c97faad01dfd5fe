// Where one component took another's place, React started the new one before it unmounted the old. Riot does either
// first, as they come in the template. With this plugin, `onBeforeUnmount` waits until the page has changed.
import { wrap } from './plugin-list.js'
import { onPhase, queue } from './queue.js'

/** @import { Tag } from './plugin-list.js' */

/** @type {(() => unknown)[]} */
const waiting = []

onPhase('afterDraw', () => {
  for (const work of waiting.splice(0)) work()
})

/** @param {Tag} tag */
export function lateUnmount(tag) {
  wrap(tag, 'onBeforeUnmount', (onBeforeUnmount, ...given) => {
    if (queue.updating) waiting.push(() => onBeforeUnmount(...given))
    else onBeforeUnmount(...given)
  })
}
