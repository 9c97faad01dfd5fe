// In React, a `ref` on a class component gets its instance. With this plugin, a `ref` on a tag gets the tag.
import { startOf } from './page-order.js'
import { runAfter, runBefore } from './plugin-list.js'
import { setRef } from './refs.js'

/** @import { Tag } from './plugin-list.js' */

/** @param {Tag} tag */
export function exposed(tag) {
  function pointRef() {
    const { ref } = tag.inputs ?? tag.props
    setRef(tag, ref, startOf(tag))
  }
  runAfter(tag, 'onMounted', pointRef)
  runAfter(tag, 'onUpdated', pointRef)
  runBefore(tag, 'onBeforeUnmount', () => setRef(tag, undefined))
}
