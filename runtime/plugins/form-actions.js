// From React 19 on, the `action` of a form, or the `formAction` of its button, may be a function. It gets the form's
// data in place of a request, and the form is reset once it has finished.
import { ACTION_SUFFIX } from './attribute-names.js'

/** @import { SetHandler } from './set-attribute.js' */

/** @type {WeakMap<Element, Function>} */
const actions = new WeakMap()

/**
 * A button's own action comes first, also if that is an address.
 * @param {HTMLFormElement} form
 * @param {HTMLElement | null} button
 */
function actionFor(form, button) {
  if (button && (actions.has(button) || button.hasAttribute('formaction'))) return actions.get(button)
  return actions.get(form)
}

/** @param {SubmitEvent} event */
async function submit(event) {
  const { target: form, submitter } = event
  if (!(form instanceof HTMLFormElement) || event.defaultPrevented) return
  const action = actionFor(form, submitter)
  if (!action) return
  event.preventDefault()
  await action(new FormData(form, submitter))
  form.reset()
}

/**
 * @param {Element} node A form or a button.
 * @param {'action' | 'formaction'} name
 * @param {unknown} value
 * @param {SetHandler} setHandler
 */
export function setAction(node, name, value, setHandler) {
  if (typeof value === 'function') actions.set(node, value)
  else actions.delete(node)
  // A button's form may have no action, and so no such handler.
  if (name === 'formaction') addEventListener('submit', submit)
  else setHandler(node, `submit${ACTION_SUFFIX}`, submit, submit)
}
