// The steps that a React class took before each update. `shouldUpdate` also gets the next state, and that is kept even
// when it says no. List this before `classState` and the plugin that gives the tag its `inputs`.
import { wrap } from './plugin-list.js'

/** @import { Tag } from './plugin-list.js' */

/** @param {Tag} tag */
export function classUpdates(tag) {
  wrap(tag, 'shouldUpdate', (shouldUpdate, inputs, oldInputs) => {
    tag.isReceiving = true
    if (inputs !== oldInputs) tag.onPropsChange?.(inputs)
    tag.isReceiving = false

    const changed = tag.changes?.applyTo(tag.state, inputs) ?? tag.state
    const fromProps = tag.stateFromProps?.(inputs, changed)
    const state = fromProps ? { ...changed, ...fromProps } : changed
    const isWanted = shouldUpdate(inputs, oldInputs, state) !== false
    if (isWanted) tag.onWillUpdate?.(inputs, state)
    tag.state = state
    return isWanted
  })
}
