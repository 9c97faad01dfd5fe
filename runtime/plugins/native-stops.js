// React heard an event where that left the app. So a handler that stopped the browser's own event hid it from the
// document's listeners, and not from the other handlers.

/** @param {Event} event */
export function stopAboveApp(event) {
  /** @param {Event} heard */
  function stop(heard) {
    if (heard === event) heard.stopPropagation()
  }
  // Compat may call its handlers from the body, where it is then too late to listen.
  for (const node of [document.body, document.documentElement]) node.addEventListener(event.type, stop, { once: true })
}
