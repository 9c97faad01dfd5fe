// `useWcBindable` of @wc-bindable/react, on the same project's adapter for Riot. It follows the properties of a web
// component that speaks the wc-bindable protocol.
import { createWcBindable } from '@wc-bindable/riot'
import { useEffect, useMemo, useState } from '../hooks/hooks.js'

/**
 * @param {Record<string, unknown>} [initialValues]
 * @returns {[ref: (element: Element | null) => void, values: Record<string, unknown>]}
 */
export function useWcBindable(initialValues = {}) {
  const [element, setElement] = useState(/** @type {Element | null} */ (null))
  const [values, setValues] = useState(initialValues)

  const binder = useMemo(() => {
    // The binder changes one object in place, while a list of dependencies notices only a new one.
    const update = () => setValues({ ...created.values })
    const created = createWcBindable({ ...values }, { update })
    return created
  }, [])

  useEffect(() => {
    if (!element) return undefined
    binder.bind(element)
    return () => binder.unbind()
  }, [element])

  return [setElement, values]
}
