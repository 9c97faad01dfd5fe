// The error boundary of a data router's route. It shows the route's error element when its loader, its action or its
// content fails.
import { element, Fragment } from '../../hooks/elements.js'
import { useMemo } from '../../hooks/hooks.js'
import { currentInstance } from '../../hooks/instance.js'
import { isObject } from '../../plugins/equality.js'
import { isRouteErrorResponse } from '../core.js'
import { ErrorContext, useDataState, useRouteError } from './route-data.js'

/** @param {unknown} error */
function summaryOf(error) {
  if (isRouteErrorResponse(error)) return `${error.status} ${error.statusText}`
  return error instanceof Error ? error.message : JSON.stringify(error)
}

/** The error element of an outermost route that has none of its own. */
export function UnexpectedError() {
  const error = useRouteError()
  const stackStyle = { padding: '0.5rem', backgroundColor: '#c8c8c880' }
  return [
    element('h2', null, 'Unexpected Application Error!'),
    element('h3', { style: { fontStyle: 'italic' } }, summaryOf(error)),
    error instanceof Error ? element('pre', { style: stackStyle }, error.stack) : null,
  ]
}

/**
 * @param {unknown} value
 * @returns {value is PromiseLike<unknown>}
 */
export function isPromise(value) {
  return isObject(value) && Boolean(value.then)
}

/**
 * Makes the component an error boundary.
 * @param {unknown} knownError One that is there already, such as a loader's.
 * @param {unknown[]} deps When these change, what has been caught is forgotten.
 * @param {(error: unknown) => void} [report]
 * @returns {unknown} The error to show, or undefined.
 */
export function useErrorBoundary(knownError, deps, report) {
  const instance = currentInstance()
  /** @type {{ error: unknown }} */
  const caught = useMemo(() => ({ error: undefined }), deps)
  const error = knownError ?? caught.error

  instance.catch = (thrown) => {
    // A promise is for Suspense, and a failure of the error element is for the boundary above.
    if (isPromise(thrown) || error !== undefined) return false
    caught.error = thrown
    report?.(thrown)
    instance.invalidate()
    return true
  }
  return error
}

/**
 * @typedef {object} RouteBoundaryProps
 * @property {unknown} error That of the route's loader or action, if any.
 * @property {unknown} fallback What is shown for an error.
 * @property {(error: unknown) => void} [onError] Hears of the errors of the content.
 * @property {unknown} [children]
 */

/** @param {RouteBoundaryProps} props */
export function RouteBoundary({ error: knownError, fallback, onError = console.error, children }) {
  const { location, revalidation } = useDataState()
  const error = useErrorBoundary(knownError, [location, revalidation], onError)
  if (error === undefined) return element(Fragment, { children })
  return element(ErrorContext, { value: error }, fallback)
}
