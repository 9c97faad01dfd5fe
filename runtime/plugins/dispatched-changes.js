// A text field's handler listens for `input`. This passes it the `change` events that the app dispatches itself.
const TEXT_FIELD = 'textarea, input:not([type=checkbox], [type=radio], [type=file])'

addEventListener(
  'change',
  ({ isTrusted, target }) => {
    if (!isTrusted && target.matches?.(TEXT_FIELD)) target.dispatchEvent(new Event('input', { bubbles: true }))
  },
  true,
)
