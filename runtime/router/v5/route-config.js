// `renderRoutes` of react-router-config, which shows a list of route objects as a switch.
import { element } from '../../hooks/elements.js'
import { Route, Switch } from './route.js'

/** @import { ElementType } from '../../hooks/elements.js' */
/** @import { Pattern, RouteState } from './router.js' */

/**
 * @typedef {object} RouteContent
 * @property {string | number} [key]
 * @property {ElementType} component
 * @property {(props: object) => unknown} [render] Used in place of `component`.
 */

/**
 * @param {(Pattern & RouteContent)[] | undefined} routes
 * @param {object} [extraProps] For the content of each route.
 * @param {object} [switchProps]
 */
export function renderRoutes(routes, extraProps, switchProps) {
  if (!routes) return null
  const children = routes.map((route, index) => {
    const { key, path, exact, strict, component, render: renderContent } = route

    /** @param {RouteState} routeState */
    function render(routeState) {
      const props = { ...routeState, ...extraProps, route }
      return renderContent ? renderContent(props) : element(component, props)
    }

    return element(Route, { key: key || index, path, exact, strict, render })
  })
  return element(Switch, { ...switchProps, children })
}
