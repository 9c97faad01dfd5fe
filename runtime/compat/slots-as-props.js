// For a plain tag that hands its children on to a package's component, or does more with them than show them. Its
// slots arrive in `this.inputs`, as they did among React's props, and what callers put in them is drawn by compat.
import { exactPropsIn, withClassName } from '../plugins/host-props.js'
import { runBefore } from '../plugins/plugin-list.js'
import { mapChanged } from '../plugins/props.js'
import { readProps } from './local-tags.js'
import { parentScopeOf } from './riot-internals.js'
import { outletSlot } from './riot-views.js'
import { define } from './tag-members.js'

/** @import { Tag } from '../plugins/plugin-list.js' */
/** @import { Expression, Slot } from './riot-internals.js' */

/** @type {Expression[]} */
const NO_ATTRIBUTES = []

/**
 * List this after the plugins that read props, and before `hostProps`.
 * @param {Tag} tag
 */
export function slotsAsProps(tag) {
  /** @type {Slot[]} */
  let slots = []
  tag.takesExactProps = true
  tag.hasSlotsAsProps = true

  mapChanged(tag, (props) =>
    withClassName(exactPropsIn(props) ?? { ...props, ...readProps(NO_ATTRIBUTES, slots, parentScopeOf(tag)) }),
  )
  runBefore(tag, 'onBeforeMount', (props) => {
    // Compat gives the values itself.
    if (!exactPropsIn(props)) slots = /** @type {Slot[] | null} */ (tag.slots) ?? []
    define(tag, 'slots', [outletSlot('default', () => tag.inputs?.children)])
  })
}
