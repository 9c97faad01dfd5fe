// In React, props change only when the parent renders. Riot evaluates them anew on each update, the tag's own included.
// `this.inputs` holds them as the parent last gave them, with what other plugins add.
import { wrap } from './plugin-list.js'
import { queue } from './queue.js'

/** @import { Props, Tag } from './plugin-list.js' */

// Tags and scripts find react-redux's `shallowEqual` here.
export { shallowEqual } from './equality.js'

/**
 * Makes `this.inputs` pass through `map`. While that gives the same object, the parent's updates skip the tag.
 * @param {Tag} tag
 * @param {(props: Props) => Props} map
 */
export function mapInputs(tag, map) {
  const inner = tag.mapProps
  tag.mapProps = inner ? (props) => inner(map(props)) : map
  if (!inner) keepInputs(tag)
}

/** @param {Tag} tag */
function keepInputs(tag) {
  /** @type {Props} */
  let given
  /** @type {Props} */
  let inputs
  /** @type {(props: Props) => Props} */
  let map
  let hasSlots = false

  wrap(tag, 'onBeforeMount', (onBeforeMount, props, state) => {
    // Riot counts the host's `is` among the first props.
    const { is, ...rest } = props
    given = rest
    // Each tag has a shape of its own, so reading its members is slow. A long list does this for every item.
    map = /** @type {typeof map} */ (tag.mapProps)
    hasSlots = Boolean(tag.slots?.length) && !tag.hasSlotsAsProps
    inputs = map(given)
    tag.inputs = inputs
    onBeforeMount(inputs, state)
  })

  wrap(tag, 'shouldUpdate', (shouldUpdate, props) => {
    if (queue.updating !== tag) given = props
    const [old, next] = [inputs, map(given)]
    // A slot's content is the parent's, and an update from outside the queue may be the tag's own `this.update`.
    if (next === old && !hasSlots && queue.updating && !tag.isDue) return false
    const isWanted = shouldUpdate(next, old)
    inputs = next
    tag.inputs = next
    return isWanted
  })
}
