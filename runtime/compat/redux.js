// Joins compat tags and function components to a Redux store: react-redux's `connect`, and its hooks as members.
import { enhance } from '../hooks/elements.js'
import { useMemo } from '../hooks/hooks.js'
import { nextCell } from '../hooks/instance.js'
import { createStoreHook, selectFrom, useSelector, useStore } from '../hooks/redux.js'
import { selectorFor } from '../plugins/connect.js'
import { isObject, shallowEqual } from '../plugins/equality.js'
import { attachRef } from '../plugins/refs.js'
import { storeOf } from '../plugins/store.js'

/** @import { Enhanceable } from '../hooks/elements.js' */
/** @import { StoreSource } from '../hooks/redux.js' */
/** @import { MapDispatch, MapState, MapToProps, Merge } from '../plugins/connect.js' */
/** @import { Props, State, Tag } from '../plugins/plugin-list.js' */
/** @import { SameProps } from '../plugins/props.js' */
/** @import { Store } from '../plugins/store.js' */

/**
 * Gives a tag's script `this.store`, `this.dispatch(action)`, and `this.select(selector)` for use in `derive`.
 * @param {Partial<Tag>} definition
 */
export const withStore = (definition) => ({
  ...definition,
  select: useSelector,

  /** @type {(this: Tag, action: unknown) => unknown} */
  dispatch(action) {
    return storeOf(this).dispatch(action)
  },

  /** @type {(this: Tag, props: Props, state: State) => void} */
  onBeforeMount(props, state) {
    this.store = useStore()
    definition.onBeforeMount?.call(this, props, state)
  },
})

/**
 * The fourth argument of `connect`, as in react-redux.
 * @typedef {object} ConnectOptions
 * @property {StoreSource} [context]
 * @property {boolean} [pure]
 * @property {boolean} [withRef]
 * @property {(state: unknown, oldState: unknown, own: Props, oldOwn: Props) => boolean} [areStatesEqual]
 * @property {(result: unknown, oldResult: unknown) => boolean} [areStatePropsEqual]
 * @property {SameProps} [areOwnPropsEqual]
 * @property {SameProps} [areMergedPropsEqual]
 */

/**
 * A `mapState` that gives its last result again while the app's own comparisons see no change.
 * @param {MapToProps<unknown>} mapState
 * @param {ConnectOptions} options
 * @returns {MapToProps<unknown>}
 */
function steadied(mapState, options) {
  const { areStatesEqual, areStatePropsEqual } = options
  if (!areStatesEqual && !areStatePropsEqual) return mapState
  /** @type {{ state: unknown, own: Props, result: ReturnType<MapToProps<unknown>> } | undefined} */
  let last

  /** @type {MapToProps<unknown>} */
  function mapAgain(state, own) {
    if (!last) return mapState(state, own)
    const isSameOwn = mapState.length === 1 || last.own === own
    const isSame = isSameOwn && areStatesEqual?.(state, last.state, own, last.own)
    const result = isSame ? last.result : mapState(state, own)
    return last.own === own && areStatePropsEqual?.(result, last.result) ? last.result : result
  }

  return (state, own) => {
    const result = mapAgain(state, own)
    // A first result that is a function takes the place of `mapState`.
    if (!last && typeof result === 'function') return steadied(result, options)
    last = { state, own, result }
    return result
  }
}

/**
 * Up to version 5, a ref got a wrapper, whose `getWrappedInstance()` gave the component.
 * @param {Props} props
 */
function useWrapperRef(props) {
  const { ref } = props
  /** @param {unknown} instance */
  function passWrapper(instance) {
    attachRef(ref, instance && { getWrappedInstance: () => instance })
  }
  const innerRef = useMemo(() => ref && passWrapper, [ref])
  return useMemo(() => ({ ...props, ref: innerRef }), [props])
}

/** @type {(value: unknown) => value is Store} */
const isStore = (value) => isObject(value) && 'dispatch' in value

/**
 * Adds props from the store to a tag's script, or to a component.
 * @param {MapState} [mapState]
 * @param {MapDispatch} [mapDispatch]
 * @param {Merge | null} [merge]
 * @param {ConnectOptions} [options]
 */
export function connect(mapState, mapDispatch, merge, options = {}) {
  const { context, pure = true, areOwnPropsEqual = shallowEqual, areMergedPropsEqual = shallowEqual } = options
  const useOwnStore = createStoreHook(context)

  function createSelector() {
    if (!pure) return selectorFor(mapState, mapDispatch, merge, Object.is)
    return selectorFor(mapState && steadied(mapState, options), mapDispatch, merge)
  }

  /** @param {Props} own */
  function mapProps(own) {
    const store = isStore(own.store) ? own.store : useOwnStore()
    const select = nextCell(createSelector)
    const props = selectFrom(store, () => select(store, own), pure ? areMergedPropsEqual : Object.is)
    return options.withRef ? useWrapperRef(props) : props
  }

  return (/** @type {Enhanceable} */ target) => enhance(target, mapProps, pure ? areOwnPropsEqual : undefined)
}
