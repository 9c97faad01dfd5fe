// The props that a plain tag passes to a compat one. Its slots become props too, though their content stays Riot's to
// run.
import { blockElement, defineBlock, sealedBlocks } from './blocks.js'
import { createTemplate, innerScope } from './riot-internals.js'
import { guarded } from './riot-views.js'
import { propFor } from './slots.js'

/** @import { Props } from '../hooks/elements.js' */
/** @import { Block } from './blocks.js' */
/** @import { Slot } from './riot-internals.js' */

/** @type {WeakMap<Slot, Block>} */
const blocks = new WeakMap()

/** @param {Slot} slot */
function blockFor(slot) {
  const known = blocks.get(slot)
  if (known) return known
  const bindings = slot.bindings ?? []
  const template = createTemplate(slot.html, bindings)
  const block = defineBlock(slot.html ?? '', bindings, (node) => guarded(template.createDOM(node).clone()))
  blocks.set(slot, block)
  return block
}

/**
 * @param {Props} given The props that Riot has worked out.
 * @param {Slot[] | null | undefined} slots
 * @param {object | undefined} parentScope
 * @param {boolean} [isSealed] Whether the slots may only be shown.
 */
export function propsWithSlots(given, slots, parentScope, isSealed) {
  const props = { ...given }
  delete props.is
  for (const slot of slots ?? []) {
    if (!slot.html) continue
    if (isSealed) sealedBlocks.add(blockFor(slot))
    const { name, read } = propFor(slot.id, (scope) => blockElement(blockFor(slot), scope))
    // A plain tag is its own scope on every update, and a block updates only for a new one.
    props[name] = read(innerScope(parentScope))
  }
  return props
}
