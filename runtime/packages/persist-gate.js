// `<PersistGate>` of redux-persist. It holds the app back until the store has been restored.
import { componentsByTag } from '../hooks/elements.js'
import { useLayoutEffect, useState } from '../hooks/hooks.js'

/**
 * @typedef {object} PersistGateProps
 * @property {{ getState(): { bootstrapped: boolean }, subscribe(listener: () => void): () => void }} persistor
 * @property {() => unknown} [onBeforeLift] Called before the gate opens, which waits for its promise.
 * @property {unknown} [loading] Shown until then.
 * @property {unknown} [children] If a function, it is always shown, and is told whether the gate is open.
 */

/** @param {PersistGateProps} props */
export function PersistGate({ persistor, onBeforeLift, loading = null, children }) {
  const [isOpen, setOpen] = useState(false)

  useLayoutEffect(() => {
    const unsubscribe = persistor.subscribe(openIfRestored)
    function openIfRestored() {
      if (!persistor.getState().bootstrapped) return
      unsubscribe()
      if (onBeforeLift) Promise.resolve(onBeforeLift()).finally(() => setOpen(true))
      else setOpen(true)
    }
    openIfRestored()
    return unsubscribe
  }, [])

  if (typeof children === 'function') return children(isOpen)
  return isOpen ? children : loading
}
componentsByTag['persist-gate'] = PersistGate
