// What the routers of all versions have in common.
import { unpack } from '../compat/children.js'
import { readContext } from '../compat/context.js'
import { isElement, marked } from '../compat/elements.js'
import { useMemo, useState } from '../compat/hooks.js'
import { current } from '../compat/instance.js'
import { version } from './core.js'

const opened = new WeakMap()

/** Whether the app was written for this version of React Router, or a later one. */
export const since = (...wanted) => !(wanted.map((part, at) => version[at] - part).find(Boolean) < 0)

export function readRouter(context) {
  const value = readContext(context)
  if (!value) throw new Error('There is no router here: put the component inside one.')
  return value
}

/** Calls `subscribe` during the update, so that a child which redirects on mounting is heard. */
export const useSubscription = (subscribe, source) => useMemo(() => current.exits.push(subscribe()), [source])

/** The location and last action of `history`, kept current. */
export function useHistoryState(history) {
  const read = () => ({ location: history.location, action: history.action })
  const [state, setState] = useState(read)
  useSubscription(() => history.listen(() => setState(read())), history)
  return state
}

/** Other clicks are the browser's: they open a tab or a window, or download. */
export const isPlainClick = ({ button, metaKey, altKey, ctrlKey, shiftKey }, target) =>
  !(button || metaKey || altKey || ctrlKey || shiftKey) && (!target || target === '_self')

export const classes = (...names) => names.filter(Boolean).join(' ')
export const resultOf = (value, given) => (typeof value === 'function' ? value(given) : value)

/** A slot that holds one component, as that component. Routes that show the same one then keep its state. */
export function open(slot) {
  if (!isElement(slot) || !slot.type.bindings) return slot
  if (!opened.has(slot)) {
    const inner = unpack(slot)
    const isComponent = isElement(inner) && typeof inner.type === 'function'
    const nested = isComponent && inner.props.children && { children: open(inner.props.children) }
    opened.set(slot, isComponent ? marked({ ...inner, props: { ...inner.props, ...nested } }) : slot)
  }
  return opened.get(slot)
}
