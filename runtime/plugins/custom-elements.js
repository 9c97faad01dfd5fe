// A custom element takes a value as a property if it has one of that name, and otherwise as an attribute.
const given = new WeakMap()

export function setCustom(node, name, value, old) {
  if (name.startsWith('on') && (value ?? old)?.call) {
    node.removeEventListener(name.slice(2), old)
    node.addEventListener(name.slice(2), value)
  } else if (name in node) node[name] = value
  else if (value == null || value === false) node.removeAttribute(name)
  else node.setAttribute(name, value === true ? '' : value)
}

/** `ref={ properties({ name: value }) }` */
export const properties = (values) => (node) => {
  if (!node) return
  const old = given.get(node) ?? {}
  given.set(node, values)
  for (const name in values) if (values[name] !== old[name]) setCustom(node, name, values[name], old[name])
}
