import type { Node } from '@babel/types'
import { keyOf } from '../../../core/project/origins.js'
import { walk } from '../../../core/syntax/walk.js'
import { childOf, type Source } from './source.js'

function pathsUnder(root: Node, parent: string): string[] {
  const paths: string[] = []
  walk(root, (node) => {
    if (node.type !== 'ObjectExpression') return true
    const value = (name: string): Node | undefined =>
      node.properties.flatMap((item) => (item.type === 'ObjectProperty' && keyOf(item) === name ? item.value : []))[0]
    const [own, children] = [value('path'), value('children')]
    if (own?.type !== 'StringLiteral' || !(children ?? value('element'))) return true
    const whole = own.value.startsWith('/') ? own.value : `${parent}/${own.value}`
    paths.push(whole, ...(children ? pathsUnder(children, whole.replace(/\/$/, '')) : []))
    return false
  })
  return paths
}

/** The paths of route objects. `useRoutes` takes them where the page does not show them. */
export function routesOf(source: Source): string[] {
  let usesRoutes = false
  source.visit((site) => {
    if (site.path.isCallExpression())
      usesRoutes ||= /[#.]useRoutes$/.test(source.foreignNameOf(childOf(site, 'callee')) ?? '')
  })
  return usesRoutes ? [...new Set(source.scripts.flatMap(({ ast }) => pathsUnder(ast, '')))] : []
}
