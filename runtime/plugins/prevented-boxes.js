// React took a box's click for its change. The browser reports none if the click's default is prevented.
const before = new WeakMap()

addEventListener('pointerdown', ({ target }) => before.set(target, target.checked), true)
addEventListener('click', ({ defaultPrevented, target }) => {
  const isChanged = target.type === 'checkbox' || (target.type === 'radio' && !before.get(target))
  if (defaultPrevented && isChanged)
    for (const type of ['input', 'change']) target.dispatchEvent(new Event(type, { bubbles: true }))
})

// For the same reason, a change whose default is prevented takes the tick back.
function mayTakeBack(event) {
  const { target } = event
  const was = !target.checked
  if (target.type === 'checkbox') event.preventDefault = () => void setTimeout(() => (target.checked = was))
}
addEventListener('change', mayTakeBack, true)
