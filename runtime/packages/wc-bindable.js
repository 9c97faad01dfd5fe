// Follows the properties of a web component that speaks the wc-bindable protocol, through its adapter for Riot.
import { createWcBindable } from '@wc-bindable/riot'
import { useEffect, useMemo, useState } from '../hooks/hooks.js'

/** Returns a ref for the element, and its values. */
export function useWcBindable(initialValues = {}) {
  const [element, setElement] = useState(null)
  const [values, setValues] = useState(initialValues)
  // The binder changes one object in place, while a list of dependencies notices only a new one.
  const binder = useMemo(() => createWcBindable({ ...values }, { update: () => setValues({ ...binder.values }) }), [])
  useEffect(() => {
    if (!element) return
    binder.bind(element)
    return () => binder.unbind()
  }, [element])
  return [setElement, values]
}
