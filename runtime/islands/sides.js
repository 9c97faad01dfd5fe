// Knows which side a component belongs to: React, or the runtime. A plain function does not show it, so those of
// packages are listed in island-packages.js.

const reactTypes = new WeakSet()
const riotTypes = new WeakSet()

/**
 * An object or a function: whatever can have statics.
 * @type {(value: unknown) => value is Record<string, unknown>}
 */
export const hasMembers = (value) => Object(value) === value

/** @type {(type: unknown) => boolean} */
export const isReactClass = (type) => typeof type === 'function' && Boolean(type.prototype?.isReactComponent)

/** @param {unknown} type */
export function isReactType(type) {
  if (typeof type === 'symbol') return true
  if (typeof type === 'function') return reactTypes.has(type) || isReactClass(type)
  // What `memo`, `forwardRef` and the like give is an object.
  return hasMembers(type) && Boolean(type.$$typeof)
}

/** @param {unknown} type */
export function isRiotType(type) {
  if (!hasMembers(type)) return false
  // Packages copy statics onto their wrappers, so the mark of a tag is one that points back at it.
  const isTag = type.own === type
  const isContext = type.Provider === type && !type.$$typeof
  return isTag || isContext || riotTypes.has(type)
}

/**
 * Notes that `value` is a React component, as are its parts such as `Form.Item`.
 * @template T
 * @param {T} value
 * @returns {T}
 */
export function asReact(value) {
  if (!hasMembers(value) || reactTypes.has(value) || isRiotType(value)) return value
  reactTypes.add(value)
  for (const name of Object.keys(value)) {
    if (/^[A-Z]/.test(name) || name === 'default') asReact(value[name])
  }
  return value
}

/**
 * Notes that one component is React's, and says nothing of its parts.
 * @param {object} type
 */
export function noteReactType(type) {
  reactTypes.add(type)
}

/**
 * Notes that `type` is one of the runtime's components, which React must not run.
 * @param {unknown} type
 */
export function asRiot(type) {
  if (hasMembers(type)) riotTypes.add(type)
}
