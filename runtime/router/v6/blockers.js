// The hooks of React Router 6 and 7 that hold a navigation back until the user has agreed to it.
import { useEffect, useId } from '../../hooks/hooks.js'
import { callIfFunction } from '../routing.js'
import { withoutBase } from './basename.js'
import { useDataRouter, useDataState } from './route-data.js'
import { useRouterSetup } from './router.js'

/** @import { HistoryAction } from '../follow-history.js' */
/** @import { Location } from '../routing.js' */

/** @typedef {{ state: 'blocked', proceed: () => void, reset: () => void }} Blocked */
/** @typedef {Blocked | { state: 'unblocked' | 'proceeding' }} Blocker */
/** @typedef {{ currentLocation: Location, nextLocation: Location, historyAction: HistoryAction }} Attempt */
/** @typedef {(attempt: Attempt) => boolean} BlockerTest */

/** @type {Blocker} */
const UNBLOCKED = { state: 'unblocked' }

/** @param {boolean | BlockerTest} shouldBlock */
export function useBlocker(shouldBlock) {
  const { blockers } = useDataState()
  const router = useDataRouter()
  const { basename } = useRouterSetup()
  const key = useId()

  /** @param {Location} location */
  function asAppSeesIt(location) {
    return { ...location, pathname: withoutBase(location.pathname, basename) ?? location.pathname }
  }

  /** @type {BlockerTest} */
  function blocks({ currentLocation, nextLocation, historyAction }) {
    const attempt = {
      currentLocation: asAppSeesIt(currentLocation),
      nextLocation: asAppSeesIt(nextLocation),
      historyAction,
    }
    return Boolean(callIfFunction(shouldBlock, attempt))
  }

  useEffect(() => {
    router.getBlocker(key, blocks)
  }, [router, shouldBlock])

  // In an effect of its own, so that a new test does not reset a blocker that is waiting for an answer.
  useEffect(() => {
    return () => router.deleteBlocker(key)
  }, [router])

  return blockers.get(key) ?? UNBLOCKED
}

/** @param {{ when: boolean | BlockerTest, message: string }} options */
export function usePrompt({ when, message }) {
  const blocker = useBlocker(when)
  useEffect(() => {
    if (blocker.state !== 'blocked') return
    // After the back button, the router has to finish undoing that step first.
    if (when && window.confirm(message)) setTimeout(blocker.proceed)
    else blocker.reset()
  }, [blocker])
}

/**
 * @param {(event: BeforeUnloadEvent) => void} listener
 * @param {{ capture?: boolean }} [options]
 */
export function useBeforeUnload(listener, { capture } = {}) {
  useEffect(() => {
    window.addEventListener('beforeunload', listener, capture)
    return () => window.removeEventListener('beforeunload', listener, capture)
  }, [listener, capture])
}
