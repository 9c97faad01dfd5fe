// Converts the props that React gives a tag: its elements become the runtime's, and stand-ins become what they stood
// for.
import React from 'react'
import { Fragment, marked } from '../hooks/elements.js'
import { convertItems, convertProps, once, originals } from './conversions.js'
import { asReact, hasMembers } from './sides.js'

/** @import { ReactElement } from 'react' */
/** @import { ElementType, Props } from '../hooks/elements.js' */

/** @param {unknown} value */
const originalOf = (value) => (hasMembers(value) ? originals.get(value) : undefined)

/**
 * A tag for the React type that stands for one. Any other type stays React's, and will be shown as an island.
 * @param {unknown} type
 */
function riotType(type) {
  if (type === React.Fragment) return Fragment
  return originalOf(type) ?? (typeof type === 'function' ? asReact(type) : type)
}

const riotElement = once((/** @type {ReactElement} */ { type, key, props, ref = props.ref }) => {
  const converted = riotProps(props)
  if (ref) converted.ref = ref
  return marked({ type: /** @type {ElementType} */ (riotType(type)), key, props: converted })
})

/**
 * @param {unknown} value
 * @returns {unknown}
 */
function toRiot(value) {
  if (Array.isArray(value)) return convertItems(value, toRiot)
  if (React.isValidElement(value)) return riotElement(value)
  return originalOf(value) ?? value
}

/** @param {Props} props */
export const riotProps = (props) => convertProps(props, toRiot)
