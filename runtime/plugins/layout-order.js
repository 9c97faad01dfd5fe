// The order of the layout phase. React went through the page from the inside out, so the ref of an element was set
// after the callbacks of the components in it. Riot comes to an element first.
import { later, onPhase, queue } from './queue.js'

/** @import { PlacedWork, Work } from './queue.js' */

/**
 * The work that was queued before that inside its element.
 * @type {WeakSet<Work>}
 */
const early = new WeakSet()

/**
 * As `later`, for work that comes after all that inside `element`.
 * @param {Work} work
 * @param {Node} element
 */
export function laterAround(work, element) {
  later(work, element)
  early.add(queue.layout[queue.layout.length - 1])
}

onPhase('beforeLayout', () => {
  const { layout } = queue
  if (!layout.some((work) => early.has(work))) return
  const all = layout.splice(0)
  /** @type {PlacedWork[]} */
  const open = []
  /** @param {Node | null} node */
  function closeAllButAround(node) {
    const around = open.findLastIndex((work) => work.node !== node && work.node?.contains(node))
    layout.push(...open.splice(around + 1).reverse())
  }

  // Such work gives fields their values, which a ref may measure.
  for (const work of all) if (!work.node) layout.push(work)
  for (const work of all) {
    if (!work.node) continue
    closeAllButAround(work.node)
    if (early.has(work)) open.push(work)
    else layout.push(work)
  }
  closeAllButAround(null)
})
