// `useSearchParams` of React Router 6 and 7: the query of the address, as if it were state.
import { useCallback, useMemo, useRef } from '../../hooks/hooks.js'
import { createSearchParams } from '../core.js'
import { callIfFunction, sinceVersion } from '../routing.js'
import { useNavigate } from './navigate.js'
import { useLocation } from './router.js'

/** @import { NavigateOptions } from './navigate.js' */

/** @typedef {string | string[][] | Record<string, string | string[]> | URLSearchParams} SearchParamsInit */

/** @param {SearchParamsInit} [initialDefaults] For the names that the address lacks. */
export function useSearchParams(initialDefaults) {
  const { search } = useLocation()
  const navigate = useNavigate()
  const defaults = useRef(initialDefaults)

  const params = useMemo(() => {
    const inAddress = new URLSearchParams(search)
    const missing = [...createSearchParams(defaults.current)].filter(([name]) => !inAddress.has(name))
    return new URLSearchParams([...inAddress, ...missing])
  }, [search])

  /**
   * @param {SearchParamsInit | ((params: URLSearchParams) => SearchParamsInit)} change
   * @param {NavigateOptions} [options]
   */
  function setParams(change, options) {
    // From 6.8.1 on, the defaults end with the first change, so that a name can be removed.
    if (sinceVersion(6, 8, 1)) defaults.current = undefined
    // From 7.7 on, a function gets a copy, which it may change.
    const previous = sinceVersion(7, 7) ? new URLSearchParams(params) : params
    const next = createSearchParams(callIfFunction(change, previous))
    navigate(`?${next}`, options)
  }

  return [params, useCallback(setParams, [navigate, params])]
}
