// An update that moves the focused element takes the focus from it, and one that removes it makes it fire `blur`.
// React gave the focus back, and called no handlers meanwhile. With this file on the page, the same holds here.
import { onPhase, queue } from './queue.js'

/** @type {Element | null} */
let focusedBefore = null

/** @type {(node: Element | null) => node is Element & HTMLOrSVGElement} */
const canFocus = (node) => node !== null && 'focus' in node

onPhase('beforeDraw', () => {
  focusedBefore = document.activeElement
})

/**
 * Does nothing if another element has taken the focus since.
 * @param {Element | null} focused
 */
export function giveFocusBack(focused) {
  // A call of `focus` makes the browser lay out the page, so it is left out where nothing had the focus.
  const hasLostFocus = document.activeElement === document.body && focused !== document.body
  if (hasLostFocus && canFocus(focused)) focused.focus({ preventScroll: true })
}

onPhase('afterDraw', () => {
  const focused = focusedBefore
  focusedBefore = null
  giveFocusBack(focused)
})

/** @param {Event} event */
function stopWhileDrawing(event) {
  if (queue.updating) event.stopPropagation()
}

for (const type of ['focus', 'focusin', 'blur', 'focusout']) addEventListener(type, stopWhileDrawing, { capture: true })
