// A template cannot hand markup down through context. So the routes inside a route have to be written where its
// `<Outlet />` is, or be given as children to the layout that has it.
import type { NodePath } from '@babel/traverse'
import type { Component } from '../../../core/analysis/components/component.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { propUsesOf } from '../../../core/analysis/components/props.js'
import { childList } from '../../../core/analysis/shapes.js'
import { isWithin, type Source } from '../../../core/analysis/source.js'
import { childrenAt } from '../read/elements.js'
import { attributesOf, nameOf, roleOf, type Route, type Table } from './tables.js'

/** Where a route shows those inside it. `outlets` are in the `layout`, or without one in the route's own element. */
export interface Opening {
  outlets: NodePath[]
  layout?: { component: Component; site: NodePath }
}

const elementsIn = (source: Source, { node }: NodePath): NodePath[] =>
  [...source.allPaths()].filter((path) => path.isJSXElement() && isWithin(path.node, node))

const outletsIn = (source: Source, around: NodePath): NodePath[] =>
  elementsIn(source, around).filter((path) => roleOf(source, path) === 'v6/Outlet')

/** Whether a component can get children without anything else changing. */
function takesChildren(component: Component, site: NodePath): boolean {
  const { kind, sites, usedAsValue, wrappings, definition } = component
  const { named, whole } = propUsesOf(component)
  const [props] = childList(definition, 'params')
  return (
    kind === 'function' &&
    sites.length === 1 &&
    !usedAsValue &&
    !wrappings.length &&
    !named.has('children') &&
    !whole.length &&
    (!props || props.isIdentifier() || props.isObjectPattern()) &&
    !childrenAt(site).length
  )
}

function openingOf(facts: Facts, source: Source, element: NodePath): Opening | undefined {
  const own = outletsIn(source, element)
  const layouts = elementsIn(source, element).flatMap((site) => {
    const component = facts.componentAt(source, nameOf(site))
    const outlets = component ? outletsIn(component.source, component.definition) : []
    return outlets.length ? { outlets, layout: { component: component!, site } } : []
  })
  const [first, second] = [...(own.length ? [{ outlets: own }] : []), ...layouts] as Opening[]
  const isFit = first && !second && first.outlets.every((outlet) => !attributesOf(outlet).length)
  return isFit && (!first.layout || takesChildren(first.layout.component, first.layout.site)) ? first : undefined
}

const parentsIn = (routes: Route[]): Route[] =>
  routes.flatMap((route) => (route.routes.length ? [route, ...parentsIn(route.routes)] : []))

export const isNested = ({ routes }: Table): boolean => parentsIn(routes).some(({ content }) => content)

/** The opening of each route that has an element and routes inside it. Nothing, unless those are all the app's outlets. */
export function openingsOf(facts: Facts, tables: Table[]): Map<Route, Opening> | undefined {
  const openings = new Map<Route, Opening>()
  for (const { source, routes } of tables)
    for (const route of parentsIn(routes).filter(({ content }) => content)) {
      const opening = openingOf(facts, source, route.content!.path)
      if (!opening) return undefined
      openings.set(route, opening)
    }
  const named = [...facts.apiCounts].filter(([api]) => /^react-router.*#(use)?Outlet/.test(api))
  const found = new Set([...openings.values()].flatMap(({ outlets }) => outlets))
  return named.reduce((sum, [, count]) => sum + count, 0) === found.size ? openings : undefined
}
