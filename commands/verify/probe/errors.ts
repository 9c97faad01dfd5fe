import { notify } from './notices.js'

/** Minifying renames classes, so only the name of a built-in error is a part of what was thrown. */
function describe(thrown: unknown): string {
  if (Object(thrown) !== thrown) return `Error: ${String(thrown)}`
  const { name, message, code } = thrown as Record<string, unknown>
  const kind =
    typeof name === 'string' && (thrown instanceof DOMException || (/^[A-Z]\w*Error$/.test(name) && name in window))
      ? name
      : 'Error'
  try {
    return `${kind}: ${message ?? code ?? JSON.stringify(thrown)}`
  } catch {
    // It refers to itself.
    return kind
  }
}

export function watchErrors(): void {
  // React, its routers and the runtime all log what a boundary catches.
  const log = console.error
  console.error = (...given: unknown[]) => {
    const error = given.find((item) => item instanceof Error)
    if (error) notify({ kind: 'caught', text: describe(error) })
    log(...given)
  }
  addEventListener('error', ({ error, message }) => notify({ kind: 'error', text: describe(error ?? message) }))
  addEventListener('unhandledrejection', ({ reason }) => notify({ kind: 'error', text: describe(reason) }))
}
