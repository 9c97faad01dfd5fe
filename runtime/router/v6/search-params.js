// The address's query as state.
import { useCallback, useMemo, useRef } from '../../hooks/hooks.js'
import { createSearchParams } from '../core.js'
import { resultOf, since } from '../routing.js'
import { useNavigate } from './navigate.js'
import { useLocation } from './router.js'

/** `defaults` fill in what the address lacks, until the first change. */
export function useSearchParams(defaults) {
  const { search } = useLocation()
  const navigate = useNavigate()
  const fallback = useRef(defaults)
  const params = useMemo(() => {
    const given = new URLSearchParams(search)
    const missing = [...createSearchParams(fallback.current)].filter(([name]) => !given.has(name))
    return new URLSearchParams([...given, ...missing])
  }, [search])
  const setParams = useCallback(
    (change, options) => {
      if (since(6, 8, 1)) fallback.current = undefined
      navigate(`?${createSearchParams(resultOf(change, since(7, 7) ? new URLSearchParams(params) : params))}`, options)
    },
    [navigate, params],
  )
  return [params, setParams]
}
