// React's `Suspense`. A component that has to wait throws a promise, and the nearest `Suspense` shows its fallback until
// that has settled.
import { componentsByTag, element, Fragment } from '../hooks/elements.js'
import { transitionListeners, useLayoutEffect } from '../hooks/hooks.js'
import { nextCell } from '../hooks/instance.js'
import { lazy, use } from '../hooks/lazy.js'
import { Boundary } from './suspense-boundary.js'

/** @import { SetPending } from '../hooks/hooks.js' */

export { lazy, use }

/** @param {{ fallback?: unknown, children?: unknown }} props */
export function Suspense({ fallback, children }) {
  const boundary = nextCell(() => new Boundary())

  useLayoutEffect(() => {
    /** @param {SetPending} [setPending] */
    const listener = (setPending) => boundary.prepareTransition(setPending)
    transitionListeners.add(listener)
    return () => transitionListeners.delete(listener)
  }, [])

  const isWaiting = boundary.isWaiting()
  useLayoutEffect(() => (isWaiting ? boundary.hideContent() : boundary.noteContentShown()))

  const hasContent = !isWaiting || boundary.keepsContent
  const hasFallback = isWaiting && !boundary.waitingTransition
  return [hasContent ? element(Fragment, { children }) : null, hasFallback ? fallback : null]
}
componentsByTag['suspense-boundary'] = Suspense
