/** An event with its members as its own, so that a spread takes them along. Anything else comes back as it is. */
export function copyOf(event) {
  if (!(event instanceof Event)) return event
  const copy = { nativeEvent: event }
  for (const name in event) if (typeof event[name] !== 'function') copy[name] = event[name]
  return copy
}
