// Plugins that give a tag its `inputs`.
import { mapInputs, shallowEqual } from './inputs.js'

/** Maps the props again only when `isSame` says that they have changed. */
function mapChanged(tag, map, isSame = Object.is) {
  let given, mapped
  mapInputs(tag, (props) => (given && isSame(given, props) ? mapped : (mapped = map((given = props)))))
}

/** Keeps the props as they are through the tag's own updates. */
export const stableProps = (tag) => mapInputs(tag, (props) => props)

/** Skips the parent's updates while the props stay the same. */
export const memo = (tag, isSame = shallowEqual) => mapChanged(tag, (props) => props, isSame)

export function withDefaults(props, defaults) {
  for (const name in defaults) if (props[name] === undefined) props = { ...props, [name]: defaults[name] }
  return props
}

/** Fills in the tag's `defaultProps`. */
export const defaults = (tag) => mapChanged(tag, (props) => withDefaults(props, tag.defaultProps))

/** Riot takes attributes that a helper has set on the host for props. This keeps only those that the parent gave. */
export function givenProps(tag) {
  let names
  mapChanged(tag, (props) => Object.fromEntries((names ??= Object.keys(props)).map((name) => [name, props[name]])))
}
