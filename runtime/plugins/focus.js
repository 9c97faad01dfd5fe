// An update that moves the focused element takes the focus from it, and one that removes it makes it fire blur.
import { queue } from './queue.js'

const { pass } = queue

queue.pass = () => {
  const focused = document.activeElement
  pass()
  if (document.activeElement === document.body) focused?.focus({ preventScroll: true })
}

for (const type of ['focus', 'focusin', 'blur', 'focusout'])
  addEventListener(type, (event) => queue.updating && event.stopPropagation(), true)
