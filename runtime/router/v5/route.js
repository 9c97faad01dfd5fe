// Shows what matches the address.
import { Children, cloneElement, isValidElement } from '../../compat/children.js'
import { element, Fragment, scripted } from '../../hooks/elements.js'
import { matchPath } from '../core.js'
import { open } from '../open.js'
import { since } from '../routing.js'
import { provideRoute, useRoute } from './router.js'

function contentOf({ component, render, children }, route) {
  const isCalled = typeof children === 'function'
  const hasChildren = Boolean(children) && (isCalled || children.length !== 0)
  // Version 5 prefers children to the other two. Version 4 takes them last, and shows them even without a match.
  if (!since(5) ? !component && !render : hasChildren && (isCalled || route.match))
    return isCalled ? children(route) : children
  return route.match && (component ? element(component, route) : render?.(route))
}

export function Route(props) {
  const outer = useRoute()
  const location = props.location || outer.location
  const match = props.computedMatch ?? (props.path ? matchPath(location.pathname, props) : outer.match)
  const route = { ...outer, location, match }
  return provideRoute(route, open(contentOf(props, route)))
}
scripted['router-route'] = Route

/** Shows the first child whose `path` or `from` matches. One with neither always does. */
export function Switch(props) {
  const outer = useRoute()
  const location = props.location || outer.location
  let chosen
  Children.forEach(props.children, (child) => {
    if (chosen || !isValidElement(child)) return
    const path = child.props.path || child.props.from
    const computedMatch = path ? matchPath(location.pathname, { ...child.props, path }) : outer.match
    if (computedMatch) chosen = cloneElement(child, { location, computedMatch })
  })
  return chosen
}
scripted['router-switch'] = Switch
// Several tags as one child of a switch.
scripted['router-group'] = Fragment
