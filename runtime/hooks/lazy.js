// React's `use` and `lazy`. A component that has to wait throws a promise, for compat/suspense.js to catch.
import { readContext } from './context.js'
import { element } from './elements.js'
import { isPromise } from './promises.js'

/** @import { Context } from './context.js' */
/** @import { Component, ElementType } from './elements.js' */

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
