// Riot evaluates a tag's props anew on each update, the tag's own included. `this.inputs` holds them as the parent
// last gave them, with what other plugins add.
import { queue, wrap } from './queue.js'

export function shallowEqual(a, b) {
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object') return Object.is(a, b)
  const keys = Object.keys(a)
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && Object.is(a[key], b[key]))
}

/** Makes `this.inputs` pass through `map`. While that gives the same object, the parent's updates skip the tag. */
export function mapInputs(tag, map) {
  const inner = tag.mapProps
  tag.mapProps = inner ? (props) => inner(map(props)) : map
  if (inner) return
  let given
  // eslint-disable-next-line no-unused-vars -- Riot counts the host's `is` among the first props.
  wrap(tag, 'onBeforeMount', (next, { is, ...props }, state) =>
    next((tag.inputs = tag.mapProps((given = props))), state),
  )
  wrap(tag, 'shouldUpdate', (next, props) => {
    if (queue.updating !== tag) given = props
    const inputs = tag.mapProps(given)
    // A slot's content is the parent's, and an update from outside the queue may be the tag's own `update`.
    const isWanted =
      (inputs !== tag.inputs || tag.isDue || tag.slots?.[0] || !queue.updating) && next(inputs, tag.inputs)
    tag.inputs = inputs
    return isWanted
  })
}
