// Components that load on first use, and the fallback that shows meanwhile.
import { readContext } from '../hooks/context.js'
import { element, Fragment, scripted } from '../hooks/elements.js'
import { useLayoutEffect, useState } from '../hooks/hooks.js'
import { current } from '../hooks/instance.js'
import { alwaysBatch } from '../plugins/queue.js'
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

function hide(range) {
  const restores = nodesOf(range).map((node) => {
    const old = node.style ? node.style.display : node.data
    const write = (value, priority) =>
      node.style ? node.style.setProperty('display', value, priority) : (node.data = value)
    write(node.style ? 'none' : '', 'important')
    return () => write(old)
  })
  return () => restores.forEach((restore) => restore())
}

export function Suspense({ fallback, children }) {
  const instance = current
  const [{ waiting, seen }] = useState(() => ({ waiting: new Set(), seen: { content: !alwaysBatch } }))
  instance.catch = (promise, source) => {
    if (!promise?.then) return false
    waiting.add(source)
    instance.invalidate()
    const retry = () => {
      waiting.delete(source)
      source.invalidate()
      instance.invalidate()
    }
    if (waiting.size === 1) seen.since = Date.now()
    // React 19 keeps a fallback up for a moment, so that it does not flicker.
    const inTime = () => (reactVersion > 18 ? setTimeout(retry, seen.since + SHORTEST_FALLBACK - Date.now()) : retry())
    promise.then(inTime, inTime)
    return true
  }
  // A part that was dropped while it waited holds nothing back.
  if (seen.content) for (const source of waiting) if (source.gone) waiting.delete(source)
  const suspended = waiting.size > 0
  // Content that has been shown keeps its state behind the fallback; content that has not is dropped, except
  // under the old `render`.
  useLayoutEffect(() => {
    if (!suspended) seen.content = true
    else if (seen.content) {
      if ([...waiting].some((source) => source.gone)) instance.invalidate()
      return hide(instance.outlet.views[0])
    }
  })
  return [(seen.content || !suspended) && element(Fragment, { children }), suspended && fallback]
}
scripted['suspense-boundary'] = Suspense
