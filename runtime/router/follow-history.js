// How the routers of all versions get a history, and update when its location changes.
import { element } from '../hooks/elements.js'
import { startTransition, useMemo, useState } from '../hooks/hooks.js'
import { currentInstance } from '../hooks/instance.js'
import { runPhase } from '../plugins/queue.js'
import { sinceVersion } from './routing.js'

/** @import { ElementType } from '../hooks/elements.js' */
/** @import { Location, To } from './routing.js' */

/** @typedef {'POP' | 'PUSH' | 'REPLACE'} HistoryAction */

/**
 * @typedef {object} History What the routers of all versions use of the package's history.
 * @property {Location} location
 * @property {HistoryAction} action The one that led there.
 * @property {(to: To) => string} createHref
 * @property {(to: To, state?: unknown, options?: object) => unknown} push
 * @property {(to: To, state?: unknown, options?: object) => unknown} replace
 * @property {(steps: number) => unknown} go
 * @property {(listener: () => void) => () => void} listen Returns the function that stops listening.
 */

/**
 * @typedef {object} Future The flags by which an app on version 6 asks for the rules of version 7.
 * @property {boolean} [v7_partialHydration]
 * @property {boolean} [v7_relativeSplatPath]
 * @property {boolean} [v7_startTransition]
 */

/**
 * Subscribes once for each source, until the component unmounts. It does so during the update, and not in an effect,
 * so that a child which redirects on mounting is heard.
 * @param {unknown} source
 * @param {() => () => void} subscribe Returns the function that unsubscribes.
 */
export function useEarlySubscription(source, subscribe) {
  useMemo(() => {
    const unsubscribe = subscribe()
    currentInstance().exits.push(unsubscribe)
  }, [source])
}

/**
 * The changes of location that wait for a task of their own.
 * @type {(() => void)[]}
 */
const transitions = []

const channel = new MessageChannel()
channel.port1.onmessage = () => {
  runPhase('effects')
  startTransition(() => transitions.splice(0).forEach((change) => change()))
}

/** @param {() => void} change */
function afterOtherChanges(change) {
  // The browser restores the scroll position once this event has been handled.
  if (window.event?.type === 'popstate') return startTransition(change)
  transitions.push(change)
  channel.port2.postMessage(null)
}

/**
 * Runs the change of state that shows a new location. From version 7 on that is a transition, so the old page is first
 * drawn with the state that was set beside it, and may redirect.
 * @param {Future | undefined} future
 * @param {() => void} change
 */
export function runNavigation(future, change) {
  if (sinceVersion(7) || future?.v7_startTransition) afterOtherChanges(change)
  else change()
}

/**
 * The location and last action of a history, kept current.
 * @param {History} history
 * @param {Future} [future]
 */
export function useHistoryState(history, future) {
  const read = () => ({ location: history.location, action: history.action })
  const [state, setState] = useState(read)
  function onChange() {
    runNavigation(future, () => setState(read()))
  }
  useEarlySubscription(history, () => history.listen(onChange))
  return state
}

/**
 * Makes a router that creates its own history, with its props as the options.
 * @param {ElementType} Router One that takes a `history` prop.
 * @param {(options: object) => History} createHistory
 * @param {object} [moreOptions]
 * @returns {(props: object) => unknown}
 */
export function withOwnHistory(Router, createHistory, moreOptions) {
  return function RouterWithOwnHistory(props) {
    const [history] = useState(() => createHistory({ ...props, ...moreOptions }))
    return element(Router, { ...props, history })
  }
}
