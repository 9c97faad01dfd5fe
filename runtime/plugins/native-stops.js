// React heard an event where that left the app. So a handler that stopped the browser's own event hid it from the
// document's listeners, and not from the other handlers.

/** @param {Event} event */
export function stopAboveApp(event) {
  /** @param {Event} heard */
  function stop(heard) {
    if (heard === event) heard.stopPropagation()
  }
  // Compat calls its handlers from that place already.
  const listener = Reflect.get(Event.prototype, 'currentTarget', event)
  if (listener !== event.currentTarget) event.stopImmediatePropagation()
  else document.body.addEventListener(event.type, stop, { once: true })
}
