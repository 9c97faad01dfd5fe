// Shows a route's error element when its loader, its action or its content fails.
import { element, Fragment } from '../../hooks/elements.js'
import { useMemo } from '../../hooks/hooks.js'
import { current } from '../../hooks/instance.js'
import { isRouteErrorResponse } from '../core.js'
import { ErrorContext, useRouteError, useRouterState } from './route-data.js'

/** For a route that has no error element. */
export function UnexpectedError() {
  const error = useRouteError()
  const isError = error instanceof Error
  const text = isError ? error.message : JSON.stringify(error)
  const summary = isRouteErrorResponse(error) ? `${error.status} ${error.statusText}` : text
  return [
    element('h2', null, 'Unexpected Application Error!'),
    element('h3', { style: { fontStyle: 'italic' } }, summary),
    isError && element('pre', { style: { padding: '0.5rem', backgroundColor: '#c8c8c880' } }, error.stack),
  ]
}

/** Catches what the component's content throws, and gives that until `deps` change. */
export function useCaught(known, deps, report) {
  const instance = current
  const caught = useMemo(() => ({}), deps)
  const error = known ?? caught.error
  // A promise is for Suspense, and a failure of the error element is for the route above.
  instance.catch = (thrown) => {
    if (thrown?.then || error !== undefined) return false
    caught.error = thrown
    report?.(thrown)
    instance.invalidate()
    return true
  }
  return error
}

export function RouteBoundary({ error: known, fallback, onError = console.error, children }) {
  const { location, revalidation } = useRouterState()
  const error = useCaught(known, [location, revalidation], onError)
  return error === undefined ? element(Fragment, { children }) : element(ErrorContext, { value: error }, fallback)
}
