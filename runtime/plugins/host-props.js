// For a tag that spreads its props onto its host. Riot takes the attributes of a host for props, and so would hand the
// tag back what it has set there. With this plugin, `this.inputs` has only what the parent gave.
import { mapChanged } from './props.js'

/** @import { Props, Tag } from './plugin-list.js' */

/** The key under which compat lists all the props that it gives, for a tag with `takesExactProps`. */
export const EXACT_PROPS = Symbol()

/** @type {(props: Props) => Props | undefined} */
export const exactPropsIn = (props) => Reflect.get(props, EXACT_PROPS)

/**
 * A template may write `class` for `className`, as on any element.
 * @param {Props} props
 */
export function withClassName(props) {
  const { class: className, ...rest } = props
  return 'class' in props ? { ...rest, className } : props
}

/**
 * A plain template gives the same names each time, unless it has a spread.
 * @param {Tag} tag
 */
export function hostProps(tag) {
  /** @type {string[] | undefined} */
  let names
  tag.takesExactProps = true
  mapChanged(tag, (props) => {
    names ??= Object.keys(props)
    return withClassName(exactPropsIn(props) ?? Object.fromEntries(names.map((name) => [name, props[name]])))
  })
}
