// `<Await>` of React Router 6 and 7, which shows a promise from a loader once it has settled. Until then, the nearest
// `<Suspense>` shows its fallback.
import { use } from '../../compat/suspense.js'
import { createContext, readContext } from '../../hooks/context.js'
import { componentsByTag, element } from '../../hooks/elements.js'
import { callIfFunction } from '../routing.js'
import { isPromise, useErrorBoundary } from './route-error.js'

/** @typedef {{ value?: unknown, error?: unknown }} Outcome */

const OutcomeContext = createContext(/** @type {Outcome} */ ({}))

export const useAsyncValue = () => readContext(OutcomeContext).value
export const useAsyncError = () => readContext(OutcomeContext).error

/**
 * Whether version 6 has rejected a promise because a navigation cut it short. Its class is not exported by all
 * versions.
 * @param {unknown} error
 */
const isAborted = (error) => error instanceof Error && error.message === 'Deferred data aborted'

/**
 * While the promise is pending, this throws it, which is how a component waits under `<Suspense>`.
 * @param {unknown} promise A promise, or a plain value.
 * @returns {Outcome}
 */
function outcomeOf(promise) {
  if (!isPromise(promise)) return { value: promise }
  // Version 6 notes the result on the promises of `defer`.
  if ('_data' in promise) return { value: promise._data }
  try {
    return { value: use(promise) }
  } catch (thrown) {
    if (thrown === promise) throw promise
    // The navigation will replace this content, which waits until then.
    if (isAborted(thrown)) throw new Promise(() => {})
    return { error: thrown }
  }
}

/**
 * A component of its own, so that `Await` catches what a function among the children throws.
 * @param {{ children?: unknown }} props
 */
function Resolved({ children }) {
  return callIfFunction(children, useAsyncValue())
}

/** @param {{ resolve: unknown, errorElement?: unknown, children?: unknown }} props */
export function Await({ resolve, errorElement, children }) {
  const outcome = outcomeOf(resolve)
  const error = useErrorBoundary(outcome.error, [resolve])
  if (error === undefined) return element(OutcomeContext, { value: outcome }, element(Resolved, { children }))
  if (!errorElement) throw error
  return element(OutcomeContext, { value: { error } }, errorElement)
}
componentsByTag['router-await'] = Await
