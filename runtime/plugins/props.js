// Plugins that give a tag `this.inputs`: its props as React would have given them.
import { shallowEqual } from './equality.js'
import { mapInputs } from './inputs.js'

/** @import { Props, Tag } from './plugin-list.js' */

/** @typedef {(old: Props, props: Props) => boolean} SameProps */

/**
 * Maps the props again only when `isSame` says that they have changed.
 * @param {Tag} tag
 * @param {(props: Props) => Props} map
 * @param {SameProps} isSame
 */
export function mapChanged(tag, map, isSame = Object.is) {
  /** @type {{ given: Props, mapped: Props } | undefined} */
  let last
  mapInputs(tag, (given) => {
    if (!last || !isSame(last.given, given)) last = { given, mapped: map(given) }
    return last.mapped
  })
}

/**
 * Keeps the props as they are through the tag's own updates.
 * @param {Tag} tag
 */
export const stableProps = (tag) => mapInputs(tag, (props) => props)

/**
 * Skips the parent's updates while the props stay the same, as `React.memo` does.
 * @param {Tag} tag
 * @param {SameProps} isSame
 */
export const memo = (tag, isSame = shallowEqual) => mapChanged(tag, (props) => props, isSame)

/**
 * The props with each undefined one filled in. They stay the same object if there is none.
 * @param {Props} props
 * @param {Props | null | undefined} defaults
 */
export function withDefaults(props, defaults) {
  let filled = props
  for (const name in defaults) {
    if (props[name] === undefined) filled = { ...filled, [name]: defaults[name] }
  }
  return filled
}

/**
 * Fills in the tag's `defaultProps`.
 * @param {Tag} tag
 */
export const defaults = (tag) => mapChanged(tag, (props) => withDefaults(props, tag.defaultProps))

/**
 * What `hostProps` does in plain templates, for the tags of apps that were migrated before there was that.
 * @param {Tag} tag
 */
export function givenProps(tag) {
  /** @type {string[] | undefined} */
  let names
  mapChanged(tag, (props) => {
    names ??= Object.keys(props)
    return Object.fromEntries(names.map((name) => [name, props[name]]))
  })
}
