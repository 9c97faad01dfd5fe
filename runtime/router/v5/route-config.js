// In place of react-router-config: a list of route objects as a switch.
import { element } from '../../hooks/elements.js'
import { Route, Switch } from './route.js'

export function renderRoutes(routes, extraProps, switchProps) {
  const children = routes?.map((route, index) => {
    const { key, path, exact, strict, component } = route
    const show = route.render ?? ((props) => element(component, props))
    const render = (props) => show({ ...props, ...extraProps, route })
    return element(Route, { key: key || index, path, exact, strict, render })
  })
  return children ? element(Switch, { ...switchProps, children }) : null
}
