// Holds the app back until redux-persist has restored the store.
import { scripted } from '../hooks/elements.js'
import { useLayoutEffect, useState } from '../hooks/hooks.js'

export function PersistGate({ persistor, onBeforeLift, loading = null, children }) {
  const [isOpen, setOpen] = useState(false)
  useLayoutEffect(() => {
    const open = () => setOpen(true)
    const unsubscribe = persistor.subscribe(check)
    function check() {
      if (!persistor.getState().bootstrapped) return
      unsubscribe()
      if (onBeforeLift) Promise.resolve(onBeforeLift()).finally(open)
      else open()
    }
    check()
    return unsubscribe
  }, [])
  return typeof children === 'function' ? children(isOpen) : isOpen ? children : loading
}
scripted['persist-gate'] = PersistGate
