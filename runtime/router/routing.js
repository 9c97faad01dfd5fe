// What the routers of all versions have in common.
import { readContext } from '../hooks/context.js'
import { startTransition, useMemo, useState } from '../hooks/hooks.js'
import { current } from '../hooks/instance.js'
import { version } from './core.js'

/** Whether the app was written for this version of React Router, or a later one. */
export const since = (...wanted) => !(wanted.map((part, at) => version[at] - part).find(Boolean) < 0)

export function readRouter(context) {
  const value = readContext(context)
  if (!value) throw new Error('There is no router here: put the component inside one.')
  return value
}

/** Calls `subscribe` during the update, so that a child which redirects on mounting is heard. */
export const useSubscription = (subscribe, source) => useMemo(() => current.exits.push(subscribe()), [source])

/** From version 7 on, and before that if `future` asks for it, a navigation is a transition. */
export const asNavigation = (future, work) => (since(7) || future?.v7_startTransition ? startTransition(work) : work())

/** The location and last action of `history`, kept current. */
export function useHistoryState(history, future) {
  const read = () => ({ location: history.location, action: history.action })
  const [state, setState] = useState(read)
  useSubscription(() => history.listen(() => asNavigation(future, () => setState(read()))), history)
  return state
}

/** Other clicks are the browser's: they open a tab or a window, or download. */
export const isPlainClick = ({ button, metaKey, altKey, ctrlKey, shiftKey }, target) =>
  !(button || metaKey || altKey || ctrlKey || shiftKey) && (!target || target === '_self')

export const classes = (...names) => names.filter(Boolean).join(' ')
export const resultOf = (value, given) => (typeof value === 'function' ? value(given) : value)
