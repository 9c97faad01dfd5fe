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
  const readInputs = () => tag.mapProps?.(given) ?? given

  wrap(tag, 'onBeforeMount', (onBeforeMount, props, state) => {
    // Riot counts the host's `is` among the first props.
    const { is, ...rest } = props
    given = rest
    tag.inputs = readInputs()
    onBeforeMount(tag.inputs, state)
  })

  wrap(tag, 'shouldUpdate', (shouldUpdate, props) => {
    const isOwnUpdate = queue.updating === tag
    if (!isOwnUpdate) given = props
    const inputs = readInputs()
    // A slot's content is the parent's, and an update from outside the queue may be the tag's own `this.update`.
    const hasSlots = tag.slots?.length && !tag.hasSlotsAsProps
    const mayDiffer = inputs !== tag.inputs || tag.isDue || hasSlots || !queue.updating
    const isWanted = mayDiffer ? shouldUpdate(inputs, tag.inputs ?? inputs) : false
    tag.inputs = inputs
    return isWanted
  })
}
