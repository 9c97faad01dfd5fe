// Shows the routes that match the address, each in the outlet of the one around it.
import { Children, isValidElement } from '../../compat/children.js'
import { createContext, readContext } from '../../hooks/context.js'
import { element, Fragment, scripted } from '../../hooks/elements.js'
import { open } from '../open.js'
import { useMatching } from './matches.js'
import { completeLocation, LocationContext, MatchContext, useLocation } from './router.js'

const OutletContext = createContext(null)

export function Route() {
  throw new Error('A <router-route> is never shown by itself: put it inside <router-routes>.')
}
scripted['router-route'] = Route

/** `<router-route>` tags as route objects. */
export function createRoutesFromElements(content, parentId) {
  const routes = []
  Children.forEach(content, (child, index) => {
    if (!isValidElement(child)) return
    const { children, ...props } = child.props
    const id = parentId ? `${parentId}-${index}` : `${index}`
    if (child.type === Fragment) return routes.push(...createRoutesFromElements(children, id))
    if (child.type !== Route) throw new Error('Only <router-route> tags can stand among routes.')
    const hasErrorBoundary = Boolean(props.errorElement || props.ErrorBoundary)
    const nested = children ? { children: createRoutesFromElements(children, id) } : {}
    routes.push({ id, ...props, hasErrorBoundary, ...nested })
  })
  return routes
}

export const contentOf = ({ Component, element: given }) => (Component ? element(Component) : open(given))

/** Shows the last of `matches`. A route with no content of its own shows its outlet. */
export const showMatch = (matches, outlet, content) =>
  element(MatchContext, { value: { matches, outlet } }, content || outlet)

export const renderMatches = (matches, outer = []) =>
  matches?.reduceRight(
    (outlet, { route }, index) => showMatch([...outer, ...matches.slice(0, index + 1)], outlet, contentOf(route)),
    null,
  ) ?? null

export function useRoutes(routes, givenLocation) {
  const { matches: outer } = readContext(MatchContext)
  const location = givenLocation ? completeLocation(givenLocation) : useLocation()
  const content = renderMatches(useMatching(routes, location), outer)
  if (!givenLocation || !content) return content
  return element(LocationContext, { value: { location, navigationType: 'POP' } }, content)
}

export const Routes = ({ children, location }) => useRoutes(createRoutesFromElements(children), location)
scripted['router-routes'] = Routes

export function useOutlet(value) {
  const { outlet } = readContext(MatchContext)
  return outlet && element(OutletContext, { value }, outlet)
}

export const useOutletContext = () => readContext(OutletContext)
export const Outlet = ({ context }) => useOutlet(context)
scripted['router-outlet'] = Outlet
