// React heard an event where that left the app. So a handler that stopped the browser's own event hid it from the
// document's listeners, and not from the other handlers.

/** @param {Event} event */
export function stopAboveApp(event) {
  /** @param {Event} heard */
  function stop(heard) {
    if (heard === event) heard.stopPropagation()
  }
  const listener = Reflect.get(Event.prototype, 'currentTarget', event)
  if (listener === event.currentTarget) return document.body.addEventListener(event.type, stop, { once: true })

  // Compat calls its handlers from that place already, and goes on while `cancelBubble` is false.
  let isStopped = event.cancelBubble
  event.stopImmediatePropagation()
  function stopPropagation() {
    isStopped = true
  }
  Object.defineProperties(event, {
    cancelBubble: { get: () => isStopped, configurable: true },
    stopPropagation: { value: stopPropagation, configurable: true },
  })
}
