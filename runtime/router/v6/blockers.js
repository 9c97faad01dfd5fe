// Holds a navigation back until the user has agreed to it.
import { useEffect, useId } from '../../hooks/hooks.js'
import { resultOf } from '../routing.js'
import { useRouterState } from './route-data.js'
import { useNavigator, withoutBase } from './router.js'

const UNBLOCKED = { state: 'unblocked' }

export function useBlocker(shouldBlock) {
  const [{ blockers }, { router, basename }, key] = [useRouterState(), useNavigator(), useId()]
  const local = (location) => ({ ...location, pathname: withoutBase(location.pathname, basename) ?? location.pathname })
  const blocks = ({ currentLocation: from, nextLocation: to, historyAction }) =>
    Boolean(resultOf(shouldBlock, { currentLocation: local(from), nextLocation: local(to), historyAction }))
  useEffect(() => void router.getBlocker(key, blocks), [router, shouldBlock])
  useEffect(() => () => router.deleteBlocker(key), [router])
  return blockers.get(key) ?? UNBLOCKED
}

export function usePrompt({ when, message }) {
  const blocker = useBlocker(when)
  useEffect(() => {
    if (blocker.state !== 'blocked') return
    // After the back button, the router has to finish undoing that step first.
    if (when && window.confirm(message)) setTimeout(blocker.proceed)
    else blocker.reset()
  }, [blocker])
}

export function useBeforeUnload(listener, { capture } = {}) {
  useEffect(() => {
    window.addEventListener('beforeunload', listener, capture)
    return () => window.removeEventListener('beforeunload', listener, capture)
  }, [listener, capture])
}
