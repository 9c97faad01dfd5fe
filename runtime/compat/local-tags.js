// Lets a plain tag show a component that needs its children as values: `components: { 'page-head': localTag(Helmet) }`.
// What stands inside such a tag is drawn by React's rules: a `ref`, a `style` object or a field's `value` needs no
// helper there.
import { element } from '../hooks/elements.js'
import { drawnByCompat, pureTag } from './as-component.js'
import { createBlock } from './bindings.js'
import { innerScope } from './riot-internals.js'
import { IN_PLAIN_TAG, propsReader } from './slots.js'
import { show } from './text-holes.js'

/** @import { ElementType, Props } from '../hooks/elements.js' */
/** @import { Expression, Scope, Slot } from './riot-internals.js' */

/**
 * Reading a slot's markup is done once for each place in a template.
 * @type {WeakMap<object, (scope: Scope) => Props>}
 */
const readers = new WeakMap()

/**
 * @param {Expression[]} attributes
 * @param {Slot[]} slots
 * @param {object | undefined} scope
 */
export function readProps(attributes, slots, scope) {
  const place = slots[0] ?? attributes
  const read = readers.get(place) ?? propsReader({ attributes, slots }, createBlock)
  readers.set(place, read)
  // A plain tag is its own scope on every update, and a block updates only for a new one.
  return read(innerScope(scope, { [IN_PLAIN_TAG]: true }))
}

/**
 * @param {ElementType} type
 * @param {(props: Props) => Props} [prepare]
 */
export function localTag(type, prepare = (props) => props) {
  const tag = pureTag((attributes, slots, scope) => element(type, prepare(readProps(attributes, slots, scope))))
  return Object.assign(tag, { type })
}

/** The script of `<any-tag of={ type }>`. */
export const anyTag = () =>
  drawnByCompat((attributes, slots, scope) => {
    const { of: type, ...props } = readProps(attributes, slots, scope)
    return element(/** @type {ElementType} */ (type), props)
  })

/** The script of `<any-markup value={ value } />`. */
export const anyMarkup = () => drawnByCompat((attributes, slots, scope) => readProps(attributes, slots, scope).value)

/** `Hello { child(name) }` keeps the value apart from the text around it, since it may be markup. */
export const child = show
