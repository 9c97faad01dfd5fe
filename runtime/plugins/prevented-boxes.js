// React took the click on a checkbox or a radio button for its change, where the browser has two events. With this file
// on the page, `preventDefault()` on either has the effect that it had in React.
import { isBox } from './field-types.js'

/**
 * Whether each box was checked when the pointer last went down on it.
 * @type {WeakMap<EventTarget, boolean>}
 */
const wasChecked = new WeakMap()

/** @param {Event} event */
function noteChecked({ target }) {
  if (isBox(target)) wasChecked.set(target, target.checked)
}

/**
 * The browser reports no change after a click whose default is prevented.
 * @param {Event} click
 */
function reportPreventedChange({ defaultPrevented, target }) {
  if (!defaultPrevented || !isBox(target)) return
  const isUnchanged = target.type === 'radio' && wasChecked.get(target)
  if (isUnchanged) return
  for (const type of ['input', 'change']) target.dispatchEvent(new Event(type, { bubbles: true }))
}

/**
 * Preventing the default of a checkbox's change takes the tick back.
 * @param {Event} change
 */
function makePreventable(change) {
  const { target } = change
  if (!isBox(target) || target.type !== 'checkbox') return
  const checkedBefore = !target.checked
  change.preventDefault = () => {
    setTimeout(() => {
      target.checked = checkedBefore
    })
  }
}

addEventListener('pointerdown', noteChecked, { capture: true })
addEventListener('click', reportPreventedChange)
addEventListener('change', makePreventable, { capture: true })
