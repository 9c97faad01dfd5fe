// react-redux's `connect(mapState, mapDispatch, merge)` as a plugin. What it selects and binds is in the tag's
// `this.inputs`, with the props.
import { shallowEqual } from './equality.js'
import { mapInputs } from './inputs.js'
import { follow, storeOf } from './store.js'

/** @import { Props, Tag } from './plugin-list.js' */
/** @import { Store } from './store.js' */

/**
 * @template Source The state, or `dispatch`.
 * @typedef {(source: Source, ownProps: Props) => Props | MapToProps<Source> | undefined} MapToProps
 */

/**
 * @typedef {MapToProps<unknown> | null | undefined} MapState
 * @typedef {MapToProps<Store['dispatch']> | Props | null | undefined} MapDispatch A function, or action creators.
 * @typedef {(stateProps: unknown, dispatchProps: unknown, ownProps: Props) => Props} Merge
 */

/**
 * Calls `given` only when an argument that it takes has changed. If its first result is a function, that takes its
 * place.
 * @template Source
 * @param {MapToProps<Source>} given
 */
function remembered(given) {
  let map = given
  /** @type {{ source: Source, props: Props, result: object | undefined } | undefined} */
  let last
  /** @type {(source: Source, props: Props) => ReturnType<typeof map>} */
  const call = (source, props) => Reflect.apply(map, undefined, map.length === 1 ? [source] : [source, props])
  return (/** @type {Source} */ source, /** @type {Props} */ props) => {
    const ignoresProps = map.length === 1
    if (last && last.source === source && (ignoresProps || last.props === props)) return last.result
    let result = call(source, props)
    if (!last && typeof result === 'function') {
      map = result
      result = call(source, props)
    }
    last = { source, props, result }
    return result
  }
}

/**
 * The `mapDispatch` function for an object of action creators. With none, the tag gets `dispatch` itself.
 * @param {Props | null | undefined} creators
 * @returns {MapToProps<Store['dispatch']>}
 */
const bindingAll = (creators) => (dispatch) => {
  if (!creators) return { dispatch }
  /** @type {Props} */
  const bound = {}
  for (const name in creators) {
    if (typeof creators[name] !== 'function') continue
    // The creator is looked up at each call, so that a test can replace it.
    bound[name] = (/** @type {unknown[]} */ ...values) => dispatch(/** @type {Function} */ (creators[name])(...values))
  }
  return bound
}

/**
 * Returns the function that gives one component its props, which stay the same object while they are equal.
 * @param {MapState} mapState
 * @param {MapDispatch} mapDispatch
 * @param {Merge | null} [merge]
 * @returns {(store: Store, givenProps: Props) => Props}
 */
export function selectorFor(mapState, mapDispatch, merge, isEqual = shallowEqual) {
  const fromState = remembered(mapState ?? (() => undefined))
  const fromDispatch = remembered(typeof mapDispatch === 'function' ? mapDispatch : bindingAll(mapDispatch))
  /** @type {Props | undefined} */
  let own
  /** @type {{ selected: unknown, props: Props } | undefined} */
  let last

  return (store, given) => {
    const isSameOwn = isEqual(own, given)
    if (!own || !isSameOwn) own = given
    const selected = fromState(store.getState(), own)
    if (last && isSameOwn && shallowEqual(last.selected, selected)) return last.props

    const bound = fromDispatch(store.dispatch, own)
    const merged = merge ? merge(selected, bound, own) : { ...own, ...selected, ...bound }
    const props = last && isEqual(last.props, merged) ? last.props : merged
    last = { selected, props }
    return props
  }
}

/**
 * @param {MapState} [mapState]
 * @param {MapDispatch} [mapDispatch]
 * @param {Merge | null} [merge]
 * @returns {(tag: Tag) => void}
 */
export const connect = (mapState, mapDispatch, merge) => (tag) => {
  const select = selectorFor(mapState, mapDispatch, merge)
  /** @type {Props} */
  let own
  /** @type {Props} */
  let shown
  mapInputs(tag, (props) => {
    own = props
    shown = select(storeOf(tag), own)
    return shown
  })
  if (mapState) follow(tag, () => select(storeOf(tag), own) === shown)
}
