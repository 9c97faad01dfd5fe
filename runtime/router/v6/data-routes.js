// Shows the routes that a data router has matched, each in the outlet of the one around it, and each with an error
// element inside a boundary.
import { element, isElement } from '../../hooks/elements.js'
import { isObject } from '../../plugins/equality.js'
import { openSlot } from '../open.js'
import { useAbsoluteMatches } from './matches.js'
import { useDataRouter, useDataState } from './route-data.js'
import { RouteBoundary, UnexpectedError } from './route-error.js'
import { renderRoute } from './routes.js'

/** @import { ElementType, Markup } from '../../hooks/elements.js' */
/** @import { DataMatch, RouterState } from './route-data.js' */

/** @typedef {{ type: ElementType }} PackageElement What the package makes of a route's `Component`, without React. */

/** @type {WeakMap<PackageElement, Markup>} The same element each time saves its component an update. */
const convertedElements = new WeakMap()

/**
 * @param {unknown} value
 * @returns {value is PackageElement}
 */
function isPackageElement(value) {
  return isObject(value) && Boolean(value.type) && !isElement(value)
}

/**
 * A route's `element`, `errorElement` or `hydrateFallbackElement`, as something that can be shown.
 * @param {unknown} given
 */
function asContent(given) {
  if (!isPackageElement(given)) return openSlot(given)
  if (!convertedElements.has(given)) convertedElements.set(given, element(given.type))
  return convertedElements.get(given)
}

/**
 * The index of the route that shows its fallback while the first page loads: the last with a fallback, down to the
 * first that still waits.
 * @param {RouterState} state
 */
function fallbackIndex({ matches, loaderData }) {
  let found = 0
  for (const [index, { route }] of matches.entries()) {
    if (route.hydrateFallbackElement) found = index
    const isWaiting = route.lazy || (route.loader && !(route.id in loaderData))
    if (isWaiting) break
  }
  return found
}

/**
 * The matches to show. Nothing is shown inside a route that has failed, or inside one that shows its fallback.
 * @param {RouterState} state
 * @returns {{ shown: DataMatch[], endsInFallback: boolean }}
 */
function matchesToShow(state) {
  const { matches, errors, initialized } = state
  const failedIndex = matches.findIndex(({ route }) => errors?.[route.id] !== undefined)
  if (failedIndex >= 0) return { shown: matches.slice(0, failedIndex + 1), endsInFallback: false }
  if (!initialized) return { shown: matches.slice(0, fallbackIndex(state) + 1), endsInFallback: true }
  return { shown: matches, endsInFallback: false }
}

/** @param {{ onError?: (error: unknown) => void }} props */
export function DataRoutes({ onError }) {
  const state = useDataState()
  const router = useDataRouter()
  const { shown, endsInFallback } = matchesToShow(state)
  const matches = useAbsoluteMatches(shown)

  /**
   * The route at an index, with those inside it.
   * @param {number} index
   * @returns {unknown}
   */
  function renderFrom(index) {
    const match = matches[index]
    if (!match) return null
    const route = router.manifest?.[match.route.id] ?? match.route
    const matchesSoFar = matches.slice(0, index + 1)
    const showsFallback = endsInFallback && index === matches.length - 1
    const content = asContent(showsFallback ? route.hydrateFallbackElement : route.element)
    const children = renderRoute(matchesSoFar, content, renderFrom(index + 1))

    // The outermost route is always a boundary.
    if (index > 0 && !route.errorElement) return children
    const errorContent = asContent(route.errorElement) ?? element(UnexpectedError)
    const fallback = renderRoute(matchesSoFar, errorContent, null)
    return element(RouteBoundary, { error: state.errors?.[route.id], fallback, onError, children })
  }

  return renderFrom(0)
}
