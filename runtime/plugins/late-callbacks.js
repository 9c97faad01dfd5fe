// `onMounted` and `onUpdated` with the timing of `componentDidMount` and `componentDidUpdate`: they wait until the
// whole page is current, and may then start another update. `onUpdated` also gets the props and the state from before.
import { shallowEqual } from './equality.js'
import { startOf } from './page-order.js'
import { wrap } from './plugin-list.js'
import { later } from './queue.js'

/** @import { Callback, Props, State, Tag } from './plugin-list.js' */

/**
 * List this first.
 * @param {Tag} tag
 */
export function lateCallbacks(tag) {
  /** @type {[Props, State] | []} */
  let lastShown = []
  let hasMounted = false

  /** @type {(callback: Callback, props: Props, state: State) => void} */
  function callLater(callback, props, state) {
    const inputs = tag.inputs ?? props
    const [oldProps, oldState] = lastShown
    lastShown = [inputs, state]
    // Riot copies the state for each update. React's stayed the same object until it was set, which code may test.
    const isSameState = !tag.isStateSet && shallowEqual(oldState, state)
    tag.isStateSet &&= false
    function call() {
      hasMounted = true
      callback(inputs, state, oldProps, isSameState ? state : oldState)
    }
    later(call, startOf(tag))
  }
  wrap(tag, 'onMounted', callLater)
  wrap(tag, 'onUpdated', callLater)
  wrap(tag, 'onBeforeUnmount', (onBeforeUnmount, ...given) => {
    if (hasMounted) onBeforeUnmount(...given)
  })
}
