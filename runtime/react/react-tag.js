// Lets a plain tag show a package's component as a tag of its own: `components: { 'mui-button': reactTag(Button) }`.
// What stands inside such a tag is the component's children, which it may read and clone. So that is drawn by React's
// rules: a `ref`, a `style` object or a field's `value` needs no helper there.
import { pureTag } from '../compat/as-component.js'
import { createBlock } from '../compat/bindings.js'
import { innerScope } from '../compat/riot-internals.js'
import { propsReader } from '../compat/slots.js'
import { show } from '../compat/text-holes.js'
import './drawing.js'
import { openProps } from './open-slots.js'

/** @import { Reader } from '../compat/slots.js' */
/** @import { ElementType, Props } from '../hooks/elements.js' */

/**
 * Reading a slot's markup is done once for each place in a template.
 * @type {WeakMap<object, (scope: Parameters<Reader>[0]) => Props>}
 */
const readers = new WeakMap()

/** @param {ElementType} type */
export function reactTag(type) {
  /** @type {Parameters<typeof pureTag>[1]} */
  function readProps(attributes, slots, scope) {
    const place = slots[0] ?? attributes
    const read = readers.get(place) ?? propsReader({ attributes, slots }, createBlock)
    readers.set(place, read)
    // A plain tag is its own scope on every update, and a block updates only for a new one.
    return openProps(read(innerScope(scope)))
  }
  return Object.assign(pureTag(type, readProps), { type })
}

/** `Hello { child(name) }` keeps the value apart from the text around it, since it may be markup. */
export const child = show
