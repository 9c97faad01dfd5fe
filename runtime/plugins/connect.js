// `connect(mapState, mapDispatch)` as a plugin. What it selects and binds is in the tag's `inputs`, with the props.
import { mapInputs, shallowEqual } from './inputs.js'
import { follow } from './store.js'

/** Calls `map` only when its arguments change. If its first result is a function, that takes its place. */
function remembered(map) {
  let last, result
  return (source, props) => {
    if (last && last[0] === source && (map.length === 1 || last[1] === props)) return result
    result = map(source, props)
    if (!last && typeof result === 'function') result = (map = result)(source, props)
    last = [source, props]
    return result
  }
}

const bindAll = (creators) => (dispatch) => {
  const bound = creators ? {} : { dispatch }
  for (const name in creators)
    if (creators[name]?.call) bound[name] = (...values) => dispatch(creators[name](...values))
  return bound
}

/** Returns the function that gives one instance its props, which stay the same object while they are equal. */
export function selectorFor(mapState, mapDispatch, merge, isEqual = shallowEqual) {
  const fromState = remembered(mapState ?? (() => {}))
  const fromDispatch = remembered(typeof mapDispatch === 'function' ? mapDispatch : bindAll(mapDispatch))
  let own, selected, props
  return (store, given) => {
    const isSame = isEqual(own, given)
    if (!isSame) own = given
    const next = fromState(store.getState(), own)
    if (isSame && shallowEqual(selected, next)) return props
    const bound = fromDispatch(store.dispatch, own)
    const merged = merge ? merge(next, bound, own) : { ...own, ...next, ...bound }
    selected = next
    return isEqual(props, merged) ? props : (props = merged)
  }
}

export const connect = (mapState, mapDispatch, merge) => (tag) => {
  const select = selectorFor(mapState, mapDispatch, merge)
  let own, shown
  mapInputs(tag, (props) => (shown = select(tag.store, (own = props))))
  if (mapState) follow(tag, () => select(tag.store, own) === shown)
}
