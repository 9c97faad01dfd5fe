// The steps that a class took before each update. `shouldUpdate` also gets the next state, and that is kept even
// when it says no. List this before `classState` and the plugin that gives the tag its `inputs`.
import { wrap } from './queue.js'

export function classUpdates(tag) {
  wrap(tag, 'shouldUpdate', (shouldUpdate, inputs, old) => {
    tag.isReceiving = true
    if (inputs !== old) tag.onPropsChange?.(inputs)
    tag.isReceiving = false
    const changed = tag.nextState?.(inputs) ?? tag.state
    const state = { ...changed, ...tag.stateFromProps?.(inputs, changed) }
    const isWanted = shouldUpdate(inputs, old, state) !== false
    if (isWanted) tag.onWillUpdate?.(inputs, state)
    tag.state = state
    return isWanted
  })
}
