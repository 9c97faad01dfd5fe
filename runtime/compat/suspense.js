// React's `lazy`, `use` and `Suspense`. A component that has to wait throws a promise, and the nearest `Suspense` shows
// its fallback until that has settled.
import { readContext } from '../hooks/context.js'
import { componentsByTag, element, Fragment } from '../hooks/elements.js'
import { transitionListeners, useLayoutEffect } from '../hooks/hooks.js'
import { nextCell } from '../hooks/instance.js'
import { isPromise } from './promises.js'
import { Boundary } from './suspense-boundary.js'

/** @import { Context } from '../hooks/context.js' */
/** @import { Component, ElementType } from '../hooks/elements.js' */
/** @import { SetPending } from '../hooks/hooks.js' */

/**
 * For each promise that has been used, what to return or to throw. While it is pending, that is the promise itself.
 * @type {WeakMap<PromiseLike<unknown>, { value: unknown } | { thrown: unknown }>}
 */
const outcomes = new WeakMap()

/** @param {PromiseLike<unknown>} promise */
function outcomeOf(promise) {
  if (!outcomes.has(promise)) {
    outcomes.set(promise, { thrown: promise })
    promise.then(
      (value) => outcomes.set(promise, { value }),
      (error) => outcomes.set(promise, { thrown: error }),
    )
  }
  return outcomes.get(promise) ?? { thrown: promise }
}

/**
 * The value of a context, or of a promise.
 * @template T
 * @param {PromiseLike<T> | Context<T>} source
 * @returns {T}
 */
export function use(source) {
  if (!isPromise(source)) return readContext(source)
  const outcome = outcomeOf(source)
  if ('thrown' in outcome) throw outcome.thrown
  return /** @type {T} */ (outcome.value)
}

/**
 * A component that is loaded when it is first shown.
 * @param {() => PromiseLike<{ default: ElementType }>} load
 * @returns {Component}
 */
export function lazy(load) {
  /** @type {ReturnType<typeof load> | undefined} */
  let loading
  return (props) => {
    loading ??= load()
    return element(use(loading).default, props)
  }
}

/** @param {{ fallback?: unknown, children?: unknown }} props */
export function Suspense({ fallback, children }) {
  const boundary = nextCell(() => new Boundary())

  useLayoutEffect(() => {
    /** @param {SetPending} [setPending] */
    const listener = (setPending) => boundary.prepareTransition(setPending)
    transitionListeners.add(listener)
    return () => transitionListeners.delete(listener)
  }, [])

  const isWaiting = boundary.isWaiting()
  useLayoutEffect(() => (isWaiting ? boundary.hideContent() : boundary.noteContentShown()))

  const hasContent = !isWaiting || boundary.keepsContent
  const hasFallback = isWaiting && !boundary.waitingTransition
  return [hasContent ? element(Fragment, { children }) : null, hasFallback ? fallback : null]
}
componentsByTag['suspense-boundary'] = Suspense
