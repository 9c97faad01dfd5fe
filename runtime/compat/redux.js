// Joins compat components to a Redux store.
import { enhance } from '../hooks/elements.js'
import { useMemo } from '../hooks/hooks.js'
import { nextCell } from '../hooks/instance.js'
import { createStoreHook, selectFrom, useSelector, useStore } from '../hooks/redux.js'
import { selectorFor } from '../plugins/connect.js'
import { shallowEqual } from '../plugins/inputs.js'
import { attachRef } from '../plugins/refs.js'

/** Gives a tag `this.store`, `this.dispatch(action)`, and `this.select(selector)` for use in `derive`. */
export const withStore = (definition) => ({
  ...definition,
  select: useSelector,
  dispatch(action) {
    return this.store.dispatch(action)
  },
  onBeforeMount(props, state) {
    this.store = useStore()
    definition.onBeforeMount?.call(this, props, state)
  },
})

/** A `mapState` that gives its last result again while the app's own comparisons see no change. */
function steadied(mapState, { areStatesEqual, areStatePropsEqual }) {
  if (!mapState || !(areStatesEqual || areStatePropsEqual)) return mapState
  let last
  function map(state, own) {
    const isSameOwn = last && (mapState.length === 1 || last.own === own)
    const isSame = isSameOwn && areStatesEqual?.(state, last.state, own, last.own)
    const next = isSame ? last.result : mapState(state, own)
    if (!last && typeof next === 'function') return steadied(next, { areStatesEqual, areStatePropsEqual })
    last = { state, own, result: last?.own === own && areStatePropsEqual?.(next, last.result) ? last.result : next }
    return last.result
  }
  return map
}

/** Up to version 5 a ref got a wrapper, which had the component's instance. */
function withWrapperRef(props) {
  const { ref } = props
  const inner = useMemo(() => ref && ((self) => void attachRef(ref, self && { getWrappedInstance: () => self })), [ref])
  return useMemo(() => ({ ...props, ref: inner }), [props])
}

/** Adds props from the store to a tag's definition, or to a component. */
export function connect(mapState, mapDispatch, merge, options = {}) {
  const { context, pure = true, areOwnPropsEqual = shallowEqual, areMergedPropsEqual = shallowEqual } = options

  function mapProps(own) {
    const store = own.store?.dispatch ? own.store : createStoreHook(context)()
    const select = (nextCell().select ??= selectorFor(
      pure ? steadied(mapState, options) : mapState,
      mapDispatch,
      merge,
      pure ? shallowEqual : Object.is,
    ))
    const props = selectFrom(store, () => select(store, own), pure ? areMergedPropsEqual : Object.is)
    return options.withRef ? withWrapperRef(props) : props
  }
  return (target) => enhance(target, mapProps, pure ? areOwnPropsEqual : undefined)
}
