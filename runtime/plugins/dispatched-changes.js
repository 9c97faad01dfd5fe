// React's `onChange` on a text field has become `oninput`, which fires for each key. With this file on the page, such a
// handler also hears the `change` events that the app dispatches itself.
const TEXT_FIELD = 'textarea, input:not([type=checkbox], [type=radio], [type=file])'

/** @param {Event} event */
function repeatAsInput({ isTrusted, target }) {
  const isTextField = target instanceof Element && target.matches(TEXT_FIELD)
  if (isTextField && !isTrusted) target.dispatchEvent(new Event('input', { bubbles: true }))
}

addEventListener('change', repeatAsInput, { capture: true })
