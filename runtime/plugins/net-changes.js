// React drew nothing for a function component whose changes had cancelled out by the time of its update, such as a
// status that was set and set back. With this file on the page, the same holds for plain tags.
import { reactVersion } from '../settings.js'
import { forEveryTag, runAfter, wrap } from './plugin-list.js'
import { queue } from './queue.js'
import { changesState } from './waiting-state.js'

/** @import { Tag } from './plugin-list.js' */

/** @param {Tag} tag */
function hasNews(tag) {
  if (tag.changes && changesState(tag.changes, tag.state)) return true
  return !(tag.currentChecks ?? []).every((isCurrent) => isCurrent())
}

forEveryTag((tag) => {
  // A class was drawn for any new state.
  if (!tag.plugins || tag.setState) return
  // Before React 18, so was a function for any change of what it selected.
  const followedState = () => (reactVersion < 18 && tag.select ? tag.store?.getState() : undefined)
  /** @type {unknown} */
  let drawnState
  function noteState() {
    drawnState = followedState()
  }
  runAfter(tag, 'onBeforeMount', noteState)
  runAfter(tag, 'onBeforeUpdate', noteState)
  wrap(tag, 'shouldUpdate', (shouldUpdate, ...given) => {
    if (queue.updating !== tag || drawnState !== followedState() || hasNews(tag)) return shouldUpdate(...given)
    queue.due.delete(tag)
    return false
  })
})
