// Reads the route tables that are written out in JSX: each route's pattern, and what it shows.
import type { NodePath } from '@babel/traverse'
import { attributeName, child, childList, elementName, isMember, valueAt } from '../../../core/analysis/shapes.js'
import type { Source } from '../../../core/analysis/source.js'
import { childrenAt } from '../read/elements.js'

export type Content =
  | { kind: 'component' | 'render' | 'element'; path: NodePath }
  /** `path` is the route itself. */
  | { kind: 'children' | 'redirect'; path: NodePath }

export interface Route {
  /** The attributes that say what it matches. */
  pattern: NodePath[]
  content?: Content
  routes: Route[]
  comments: string[]
}

export interface Table {
  source: Source
  /** The `Switch`, the `Routes`, or a `Route` that stands alone. */
  path: NodePath
  specifier: string
  /** The `location` attribute. */
  location?: NodePath
  routes: Route[]
}

export const attributesOf = (element: NodePath): NodePath[] => childList(child(element, 'openingElement'), 'attributes')
export const nameOf = (element: NodePath): NodePath => child(child(element, 'openingElement'), 'name')

/** What an element is to the router, such as `v5/Switch`. */
export function roleOf(source: Source, path: NodePath | undefined): string | undefined {
  const { helper = '', name } =
    (path?.isJSXElement() && source.packages.replacementOf(source.apiOf(nameOf(path)))) || {}
  return helper.startsWith('router/') ? `${helper.split('/')[1]}/${name}` : undefined
}

/** An element's attributes by name, if it has each once and none of `refused`. The router ignores those it does not know. */
function attributesBut(element: NodePath, refused: string): Map<string, NodePath> | undefined {
  const all = attributesOf(element)
  const found = new Map(all.map((item) => [attributeName(item.node) ?? '...', item]))
  const isRefused = `... key ref children ${refused}`.split(' ').some((name) => found.has(name))
  return found.size === all.length && !isRefused ? found : undefined
}

const patternIn = (attributes: Map<string, NodePath>): NodePath[] =>
  [...attributes].flatMap(([name, item]) =>
    /^(path|from|exact|strict|sensitive|index|caseSensitive)$/.test(name) ? item : [],
  )

function isWritable(path: NodePath): boolean {
  if (path.isIdentifier()) return /^[A-Z]/.test(path.node.name)
  let root = path
  while (root.isMemberExpression({ computed: false })) root = child(root, 'object')
  return isMember(path) && root.isIdentifier()
}

function readRoute5(source: Source, path: NodePath): Omit<Route, 'comments'> | undefined {
  const role = roleOf(source, path)
  const attributes = /^v5\/(Route|Redirect)$/.test(role ?? '') && attributesBut(path, 'location computedMatch')
  if (!attributes || (attributes.has('from') && attributes.has('path'))) return undefined
  if (role === 'v5/Route' && attributes.has('from')) return undefined
  const route = { pattern: patternIn(attributes), routes: [] }
  if (role === 'v5/Redirect') return { ...route, content: { kind: 'redirect', path } }

  const contents = (['component', 'render'] as const).flatMap((kind): Content[] =>
    attributes.has(kind) ? [{ kind, path: valueAt(attributes.get(kind)!)! }] : [],
  )
  const children = childrenAt(path)
  // Children that are no markup may be a function.
  if (children.length === 1 && children[0]!.path && !children[0]!.path.isJSX()) return undefined
  if (children.length) contents.push({ kind: 'children', path })
  const [content, another] = contents
  if (another || (content && !content.path) || (content?.kind === 'component' && !isWritable(content.path)))
    return undefined
  return content?.kind === 'render' && !content.path.isFunction() ? undefined : { ...route, content }
}

function readRoute6(source: Source, path: NodePath): Omit<Route, 'comments'> | undefined {
  const attributes = roleOf(source, path) === 'v6/Route' && attributesBut(path, 'Component lazy')
  const routes = attributes && readChildren(source, path, readRoute6)
  if (!routes) return undefined
  for (const name of ['exact', 'strict', 'sensitive', 'from']) attributes.delete(name)
  const shown = attributes.has('element') ? valueAt(attributes.get('element')!) : undefined
  // A route whose element turns out to be nothing shows those inside it.
  if (shown && routes.length && !shown.isJSX()) return undefined
  return { pattern: patternIn(attributes), routes, content: shown && { kind: 'element', path: shown } }
}

function readChildren(source: Source, parent: NodePath, read: typeof readRoute5): Route[] | undefined {
  const routes = childrenAt(parent).map(({ path, comments }) => {
    const route = path && read(source, path)
    return route && { ...route, comments }
  })
  return routes.every((route) => route !== undefined) ? routes : undefined
}

function routesAt(source: Source, path: NodePath): Route[] | undefined {
  const role = roleOf(source, path)
  if (role === 'v5/Switch') return attributesBut(path, '') && readChildren(source, path, readRoute5)
  if (role === 'v6/Routes') return attributesBut(path, 'location') && readChildren(source, path, readRoute6)
  // Anywhere else it may end up in a switch, which reads its props.
  const { parent } = path
  const isAlone = parent.type === 'JSXFragment' || (parent.type === 'JSXElement' && elementName(parent.openingElement))
  const route = role === 'v5/Route' && isAlone ? readRoute5(source, path) : undefined
  // Version 4 shows children whether or not their route matches.
  const isAlwaysShown =
    route?.content?.kind === 'children' && source.project.versionOf('react-router-dom')?.startsWith('4.')
  return route && !isAlwaysShown ? [{ ...route, comments: [] }] : undefined
}

export function tablesIn(source: Source): Table[] {
  return [...source.allPaths()].flatMap((path) => {
    const routes = path.isJSXElement() ? routesAt(source, path) : undefined
    if (!routes?.length) return []
    const [specifier] = /^react-router(-dom)?/.exec(source.apiOf(nameOf(path))!)!
    const location = attributesOf(path).find(({ node }) => attributeName(node) === 'location')
    return { source, path, specifier, location, routes }
  })
}
