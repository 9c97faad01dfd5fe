// Joins compat components to a Redux store.
import { enhance } from '../hooks/elements.js'
import { nextCell } from '../hooks/instance.js'
import { createStoreHook, selectFrom, useSelector, useStore } from '../hooks/redux.js'
import { selectorFor } from '../plugins/connect.js'
import { shallowEqual } from '../plugins/inputs.js'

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

/** Adds props from the store to a tag's definition, or to a component. */
export function connect(mapState, mapDispatch, merge, options = {}) {
  const { context, pure = true, areOwnPropsEqual = shallowEqual, areMergedPropsEqual = shallowEqual } = options

  function mapProps(own) {
    const store = own.store?.dispatch ? own.store : createStoreHook(context)()
    const select = (nextCell().select ??= selectorFor(mapState, mapDispatch, merge, pure ? shallowEqual : Object.is))
    return selectFrom(store, () => select(store, own), pure ? areMergedPropsEqual : Object.is)
  }
  return (target) => enhance(target, mapProps, pure ? areOwnPropsEqual : undefined)
}
