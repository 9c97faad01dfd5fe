// Components that load on first use, and the fallback that shows meanwhile.
import { readContext } from '../hooks/context.js'
import { element, Fragment, scripted } from '../hooks/elements.js'
import { transitionListeners, useLayoutEffect, useState } from '../hooks/hooks.js'
import { current } from '../hooks/instance.js'
import { afterTask, alwaysBatch, queue } from '../plugins/queue.js'
import { reactVersion } from '../settings.js'
import { nodesOf } from './outlet.js'

const SHORTEST_FALLBACK = 300
const outcomes = new WeakMap()

/** The value of a context, or of a promise, which it throws until that has settled. */
export function use(source) {
  if (!source.then) return readContext(source)
  if (!outcomes.has(source)) {
    outcomes.set(source, { error: source })
    source.then(
      (value) => outcomes.set(source, { value }),
      (error) => outcomes.set(source, { error }),
    )
  }
  const outcome = outcomes.get(source)
  if ('error' in outcome) throw outcome.error
  return outcome.value
}

export function lazy(load) {
  let loading
  return (props) => element(use((loading ??= load())).default, props)
}

function hide(range, standIns = []) {
  const restores = nodesOf(range).map((node) => {
    const old = node.style ? node.style.display : node.data
    const write = (value, priority) =>
      node.style ? node.style.setProperty('display', value, priority) : (node.data = value)
    write(node.style ? 'none' : '', 'important')
    return () => write(old)
  })
  range.end.after(...standIns)
  return () => (standIns.forEach((node) => node.remove()), restores.forEach((restore) => restore()))
}

/** React kept the old content on the screen while a transition waited. A copy of it stands in. */
function useOldContent(instance, seen) {
  useLayoutEffect(() => {
    function remember(setPending) {
      const content = seen.content && instance.outlet.views[0]
      if (!content || seen.isHidden) return
      seen.before = { nodes: nodesOf(content).map((node) => node.cloneNode(true)), setPending }
      queue.layout.push(() => (seen.before = null))
      afterTask()
    }
    transitionListeners.add(remember)
    return () => transitionListeners.delete(remember)
  }, [])
}

export function Suspense({ fallback, children }) {
  const instance = current
  const [{ waiting, seen }] = useState(() => ({ waiting: new Set(), seen: { content: !alwaysBatch } }))
  useOldContent(instance, seen)
  instance.catch = (promise, source) => {
    if (!promise?.then) return false
    waiting.add(source)
    seen.old ??= seen.before
    seen.old?.setPending?.(true)
    instance.invalidate()
    const retry = () => {
      waiting.delete(source)
      if (!waiting.size) seen.old?.setPending?.(false)
      source.invalidate()
      instance.invalidate()
    }
    if (waiting.size === 1) seen.since = Date.now()
    // React 19 keeps a fallback up for a moment, so that it does not flicker.
    const inTime = () =>
      reactVersion > 18 && !seen.old ? setTimeout(retry, seen.since + SHORTEST_FALLBACK - Date.now()) : retry()
    promise.then(inTime, inTime)
    return true
  }
  // A part that was dropped while it waited holds nothing back.
  if (seen.content) for (const source of waiting) if (source.gone) waiting.delete(source)
  const suspended = waiting.size > 0
  // Content that has been shown keeps its state behind the fallback; content that has not is dropped, except
  // under the old `render`.
  useLayoutEffect(() => {
    seen.isHidden = suspended
    if (!suspended) {
      seen.old?.setPending?.(false)
      Object.assign(seen, { content: true, old: null })
    } else if (seen.content) {
      if ([...waiting].some((source) => source.gone)) instance.invalidate()
      return hide(instance.outlet.views[0], seen.old?.nodes)
    }
  })
  return [(seen.content || !suspended) && element(Fragment, { children }), suspended && !seen.old && fallback]
}
scripted['suspense-boundary'] = Suspense
