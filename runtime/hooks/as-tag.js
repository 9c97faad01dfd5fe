// Makes the script of a plain tag from a function component of the runtime, such as a provider, a router or a link.
import { isObject } from '../plugins/equality.js'
import { hostProps } from '../plugins/host-props.js'
import { hostless } from '../plugins/hostless.js'
import { stableProps } from '../plugins/props.js'
import { isElement } from './elements.js'
import { hooks } from './hooks-plugin.js'
import { useMemo } from './hooks.js'

/** @import { Component, Props } from './elements.js' */

/**
 * What a component comes to. The components that it returns run in the same tag.
 * @param {Component} component
 * @param {Props} props
 * @returns {unknown}
 */
function resultOf(component, props) {
  const result = component(props)
  return isElement(result) && typeof result.type === 'function' ? resultOf(result.type, result.props) : result
}

/**
 * What the component gets as `children`, in place of the tag's slot. With `as="item index"` that is a render function,
 * whose result has its arguments under those names.
 * @param {Props} props
 */
function standInForSlot({ as }) {
  if (!as) return {}
  const names = String(as).split(' ')
  /** @param {unknown[]} values */
  function slot(...values) {
    return { slot, props: Object.fromEntries(names.map((name, at) => [name, values[at]])) }
  }
  return Object.defineProperty(slot, 'length', { value: names.length })
}

/**
 * For a component that shows its children or nothing. `shown` is false for nothing, and changes when they have to
 * update.
 * @param {Component} component
 */
export const asTag = (component) => ({
  plugins: [hooks, hostless, stableProps],
  /** @param {Props} props */
  derive(props) {
    const children = useMemo(() => standInForSlot(props), [props])
    const result = resultOf(component, { ...props, children })
    const showsSlot = result === children || (isObject(result) && result.slot === children)
    return { shown: showsSlot ? result : false }
  },
})

/**
 * For a component that is one element round its children.
 * @param {Component} component
 */
export const asElement = (component) => ({
  plugins: [hooks, hostProps],
  /** @param {Props} props */
  derive(props) {
    const result = resultOf(component, props)
    return { attributes: isElement(result) ? result.props : {} }
  },
})
