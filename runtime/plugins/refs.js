// `ref={ refTo(ref) }` points a ref, which is a function or `{ current }`, at an element once the page is current.
import { reactVersion } from '../settings.js'
import { later } from './queue.js'

const attached = new WeakMap()

export const createRef = () => ({ current: null })

/** Points `ref` at `target`. Returns the function that undoes it. */
export function attachRef(ref, target) {
  const set = typeof ref === 'function' ? ref : (value) => void (ref && (ref.current = value))
  const cleanup = set(target)
  return reactVersion > 18 && typeof cleanup === 'function' ? cleanup : () => set(null)
}

/** Makes `ref` the one that points at `target`. */
export function setRef(target, ref) {
  const [old, entry] = [attached.get(target), { ref }]
  if (old?.ref === ref) return
  attached.set(target, entry)
  old?.detach?.()
  if (ref) later(() => attached.get(target) === entry && (entry.detach = attachRef(ref, target)))
}

export function refTo(ref) {
  let element
  return (node) => setRef((element ??= node), node && ref)
}
