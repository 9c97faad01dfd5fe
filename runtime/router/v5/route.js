// `<Route>` and `<Switch>` of React Router 4 and 5, for the routes that have not become a table (route-table.js).
import { Children, cloneElement, isValidElement } from '../../compat/children.js'
import { componentsByTag, element, Fragment } from '../../hooks/elements.js'
import { openSlot } from '../open.js'
import { callIfFunction, sinceVersion } from '../routing.js'
import { matchRoute, provideRoute, useRoute } from './router.js'

/** @import { ElementType } from '../../hooks/elements.js' */
/** @import { Location } from '../routing.js' */
/** @import { Match, Pattern, RouteState } from './router.js' */

/**
 * @typedef {object} RouteProps Beside those of its pattern.
 * @property {ElementType} [component]
 * @property {(route: RouteState) => unknown} [render]
 * @property {unknown} [children] If a function, it is called even without a match.
 * @property {Location} [location] Matched in place of the current one.
 * @property {Match} [computedMatch] From a switch, which has matched already.
 */

/**
 * Whether a route shows its children, rather than its `component` or the result of `render`.
 * @param {RouteProps} props
 * @param {Match | null} match
 */
function showsChildren({ component, render, children }, match) {
  // Version 4 takes them last, and shows them even without a match.
  if (!sinceVersion(5)) return !component && !render
  if (typeof children === 'function') return true
  const isEmpty = !children || (Array.isArray(children) && children.length === 0)
  return !isEmpty && Boolean(match)
}

/**
 * @param {RouteProps} props
 * @param {RouteState} route
 */
function contentOf(props, route) {
  const { component, render, children } = props
  if (showsChildren(props, route.match)) return callIfFunction(children, route)
  if (!route.match) return null
  return component ? element(component, route) : render?.(route)
}

/** @param {RouteProps & Pattern} props */
export function Route(props) {
  const outer = useRoute()
  const location = props.location || outer.location
  const match = props.computedMatch ?? matchRoute(props, location, outer)
  const route = { ...outer, location, match }
  return provideRoute(route, openSlot(contentOf(props, route)))
}
componentsByTag['router-route'] = Route

/**
 * Shows the first child whose `path` or `from` matches. One with neither always does.
 * @param {{ location?: Location, children?: unknown }} props
 */
export function Switch(props) {
  const outer = useRoute()
  const location = props.location || outer.location
  /** @type {unknown} */
  let chosen
  // `toArray` would give each child a key, and a component that two routes show would then lose its state.
  Children.forEach(props.children, (child) => {
    if (chosen || !isValidElement(child)) return
    /** @type {Pattern & { from?: string }} */
    const pattern = child.props
    const computedMatch = matchRoute({ ...pattern, path: pattern.path || pattern.from }, location, outer)
    if (computedMatch) chosen = cloneElement(child, { location, computedMatch })
  })
  return chosen
}
componentsByTag['router-switch'] = Switch

// Several tags as one child of a switch.
componentsByTag['router-group'] = Fragment
