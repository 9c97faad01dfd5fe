// From version 18 on, React drew the changes of a click or a key before the browser went on, and all others in a later
// task. Packages count on that: a listener that an effect adds on `pointerleave` must miss the same move's
// `pointermove`.
import { alwaysBatch } from '../settings.js'
import { onQuestion } from './queue.js'

/** The browser restores the scroll position once `popstate` has been handled, so that is among them too. */
const URGENT = new Set(
  `auxclick click contextmenu dblclick mousedown mouseup pointercancel pointerdown pointerup touchcancel touchend
  touchstart dragend dragstart drop keydown keypress keyup compositionend compositionstart compositionupdate copy cut
  paste beforeinput change input invalid reset submit select selectionchange selectstart blur focus focusin focusout
  beforetoggle cancel close toggle pause play ratechange seeked volumechange fullscreenchange resize hashchange
  popstate`.split(/\s+/),
)

/** @param {Event | null} [event] */
export const isUrgent = (event) => URGENT.has(event?.type ?? '')

/** @param {Event | null} [event] */
export const canWait = (event) => alwaysBatch && !isUrgent(event)

onQuestion('isUrgent', isUrgent)
onQuestion('canWait', canWait)
