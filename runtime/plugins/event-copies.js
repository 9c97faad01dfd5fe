// `{ ...event }` copied the members of React's events. Those of the browser's are inherited, so a spread misses them.

/**
 * An event with its members as its own. Anything else comes back as it is.
 * @param {unknown} event
 */
export function copyOf(event) {
  if (!(event instanceof Event)) return event
  /** @type {Record<string, unknown>} */
  const copy = { nativeEvent: event }
  for (const name in event) {
    const value = Reflect.get(event, name)
    if (typeof value !== 'function') copy[name] = value
  }
  return copy
}
