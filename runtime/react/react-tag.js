// Lets a plain tag show a package's component as a tag of its own: `components: { 'mui-button': reactTag(Button) }`.
// What stands inside such a tag is the component's children, which it may read and clone. So that is drawn by React's
// rules: a `ref`, a `style` object or a field's `value` needs no helper there.
import { child, localTag } from '../compat/local-tags.js'
import './drawing.js'
import { openProps } from './open-slots.js'

/** @import { ElementType } from '../hooks/elements.js' */

/** @param {ElementType} type */
export const reactTag = (type) => localTag(type, openProps)

export { child }
