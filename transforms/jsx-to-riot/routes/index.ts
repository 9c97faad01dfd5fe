// Writes each route table that can be read as data and a condition, which a plain template can hold:
// `<RouteTable routes={routes}>{(page) => page === 'home' ? <Home /> : …}</RouteTable>`.
// Routes that show the same component then keep its state, as any branches do.
import type { NodePath } from '@babel/traverse'
import type { Function as FunctionNode } from '@babel/types'
import type { Component } from '../../../core/analysis/components/component.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { propUsesOf } from '../../../core/analysis/components/props.js'
import { camelCase, freeName, property, quote, wordsOf } from '../../../core/analysis/names.js'
import { attributeName, child, childList, isPrimitive, valueAt } from '../../../core/analysis/shapes.js'
import type { Source } from '../../../core/analysis/source.js'
import { parameterList } from '../../../core/analysis/store/uncurry.js'
import { codeStyleOf } from '../../../core/syntax/code-style.js'
import { Edits } from '../../../core/syntax/edits.js'
import { addImport, unusedName } from '../../../core/syntax/import-edits.js'
import { childrenAt } from '../read/elements.js'
import { isNested, openingsOf, type Opening } from './outlets.js'
import { attributesOf, nameOf, tablesIn, type Content, type Route, type Table } from './tables.js'

/** The edits of one file, and the names that they add. */
class File {
  readonly edits: Edits
  private readonly claimed = new Set<string>()
  private readonly imported = new Map<string, string>()

  constructor(readonly source: Source) {
    this.edits = new Edits(source.script)
  }

  claim(wanted: string): string {
    const name = freeName(
      wanted,
      (other) => this.claimed.has(other) || unusedName(this.source.script.ast, other) !== other,
    )
    this.claimed.add(name)
    return name
  }

  need(specifier: string, name: string): string {
    if (!this.imported.has(name))
      addImport(this.edits, specifier, name, this.imported.set(name, this.claim(name)).get(name)!)
    return this.imported.get(name)!
  }
}

const allOf = (routes: Route[]): Route[] => routes.flatMap((route) => [route, ...allOf(route.routes)])

/** A route is named after the component that it shows, unless other routes show that too, and else after its path. */
function idsOf(facts: Facts, { source, routes }: Table): Map<Route, string> {
  const shownBy = ({ content }: Route): string | undefined => {
    const [only] = content?.kind === 'children' ? childrenAt(content.path) : [content]
    const name = only?.path?.isJSXElement() ? nameOf(only.path) : only?.path
    return name && facts.componentAt(source, name) && source.textOf(name.node)
  }
  const names = allOf(routes).map(shownBy)
  const ids = new Map<Route, string>()
  for (const [at, route] of allOf(routes).entries()) {
    const given = (pattern: RegExp): NodePath[] =>
      route.pattern.filter(({ node }) => pattern.test(attributeName(node)!))
    const [path] = given(/^(path|from)$/).map(valueAt)
    const own = names.filter((name) => name === names[at]).length === 1 && names[at]
    const words = wordsOf(own || (path?.isStringLiteral() ? path.node.value : '')).join(' ')
    const wanted =
      camelCase(words) || (given(/^index$/).length ? 'index' : path?.isStringLiteral({ value: '/' }) ? 'home' : 'other')
    ids.set(
      route,
      freeName(wanted, (id) => [...ids.values()].includes(id)),
    )
  }
  return ids
}

class TableWriter {
  private readonly ids: Map<Route, string>
  private readonly routeName: string
  private takesRoute = false

  constructor(
    private readonly facts: Facts,
    private readonly table: Table,
    private readonly fileOf: (source: Source) => File,
    private readonly openings: Map<Route, Opening>,
  ) {
    this.ids = idsOf(facts, table)
    this.routeName = unusedName(table.path.node, 'route')
  }

  private get edits(): Edits {
    return this.fileOf(this.table.source).edits
  }

  write(): void {
    const { source, path, specifier, location, routes } = this.table
    const file = this.fileOf(source)
    let data = this.data(routes)
    const isFixed = allOf(routes).every(({ pattern }) =>
      pattern.map(valueAt).every((value) => !value || isPrimitive(value.node)),
    )
    if (isFixed && (allOf(routes).length > 1 || data.includes('\n'))) {
      const name = file.claim('routes')
      const { node } = path.find((around) => around.parentPath!.isProgram())!
      const first = node.leadingComments?.findLast(({ loc }) => loc!.end.line >= node.loc!.start.line - 1) ?? node
      this.edits.appendLeft(first.start!, `const ${name} = ${data}${codeStyleOf(source.script).end}\n\n`)
      data = name
    }
    const [tag, page] = [file.need(specifier, 'RouteTable'), unusedName(path.node, 'page')]
    const choice = this.choice(routes, page)
    const attributes = [`routes={${data}}`, ...(location ? [this.edits.textOf(location.node)] : [])].join(' ')
    const params = this.takesRoute ? `${page}, ${this.routeName}` : page
    this.edits.replaceNode(path.node, `<${tag} ${attributes}>{(${params}) => ${choice}}</${tag}>`)
  }

  private data(routes: Route[]): string {
    const entries = routes.map((route) => {
      const pattern = route.pattern.map((item) => {
        const value = valueAt(item)
        const text = !value ? 'true' : value.isStringLiteral() ? quote(value.node.value) : this.edits.textOf(value.node)
        return `${attributeName(item.node)!.replace('from', 'path')}: ${text}`
      })
      const inner = route.routes.length ? [`children: ${this.data(route.routes)}`] : []
      const comments = route.comments.map((comment) => `/* ${comment} */\n`).join('')
      return `${comments}{ ${[`id: ${quote(this.ids.get(route)!)}`, ...pattern, ...inner].join(', ')} }`
    })
    return entries.length > 1 || entries[0]!.includes('\n') ? `[\n${entries.join(',\n')},\n]` : `[${entries[0]}]`
  }

  private choice(routes: Route[], page: string): string {
    const branches = routes.map((route) => `${page} === ${quote(this.ids.get(route)!)} ? (${this.shown(route)}) :\n`)
    return `${branches.join('')}null`
  }

  private shown(route: Route): string {
    const { source, specifier, path } = this.table
    if (!route.routes.length) return route.content ? this.content(route.content) : 'null'
    const [tag, page] = [
      this.fileOf(source).need(specifier, 'RouteOutlet'),
      unusedName(path.node, camelCase(`${this.ids.get(route)!.replace(/^\d/, 'in $&')} page`)),
    ]
    const inner = `<${tag}>{(${page}) => ${this.choice(route.routes, page)}}</${tag}>`
    if (!route.content) return inner
    const { outlets, layout } = this.openings.get(route)!
    if (!layout) for (const outlet of outlets) this.edits.replaceNode(outlet.node, inner)
    else {
      const name = source.textOf(nameOf(layout.site).node)
      const attributes = attributesOf(layout.site).map(({ node }) => ` ${this.edits.textOf(node)}`)
      this.edits.replaceNode(layout.site.node, `<${name}${attributes.join('')}>${inner}</${name}>`)
      this.showChildren(layout.component, outlets)
    }
    return this.content(route.content)
  }

  /** Has a layout show its children in the place of its outlets. */
  private showChildren({ source, definition }: Component, outlets: NodePath[]): void {
    const { edits } = this.fileOf(source)
    const [props] = childList(definition, 'params')
    const local = unusedName(definition.node, 'children')
    const children = props?.isIdentifier() ? `${props.node.name}.children` : local
    if (!props)
      edits.appendLeft(
        parameterList(source.script, definition.node as FunctionNode).start,
        `{ ${property('children', local)} }`,
      )
    else if (props.isObjectPattern()) edits.appendLeft(props.node.start! + 1, ` ${property('children', local)},`)
    for (const { node, listKey } of outlets)
      edits.replaceNode(node, listKey === 'children' ? `{${children}}` : children)
  }

  private content({ kind, path }: Content): string {
    const { source } = this.table
    const textOf = ({ node }: NodePath): string => this.edits.textOf(node)
    const route = (): string => ((this.takesRoute = true), this.routeName)
    switch (kind) {
      case 'element':
        return textOf(path)
      case 'render':
        return childList(path, 'params').length || child(path, 'body').isBlockStatement()
          ? `(${textOf(path)})(${childList(path, 'params').length ? route() : ''})`
          : textOf(child(path, 'body'))
      case 'component': {
        const component = this.facts.componentAt(source, path)
        const uses = component?.kind === 'function' && !component.wrappings.length && propUsesOf(component)
        // Either way it is updated with each change of the address, so the table has to give the route.
        const given = route()
        return `<${textOf(path)}${uses && !uses.named.size && !uses.whole.length ? '' : ` {...${given}}`} />`
      }
      case 'children': {
        const inner = this.edits.slice(
          child(path, 'openingElement').node.end!,
          child(path, 'closingElement').node.start!,
        )
        const parts = childList(path, 'children').filter((part) => !part.isJSXText() || part.node.value.trim())
        return parts.length === 1 && parts[0]!.isJSXElement() ? textOf(parts[0]!) : `<>${inner}</>`
      }
      case 'redirect': {
        const kept = attributesOf(path).filter(({ node }) => /^(to|push)$/.test(attributeName(node)!))
        const isFixed = kept
          .map(valueAt)
          .every((to) => !to || (to.isStringLiteral() && /^[\w/-]*$/.test(to.node.value)))
        const attributes = [...kept.map(textOf), ...(isFixed ? [] : [`computedMatch={${route()}.match}`])]
        return `<${textOf(nameOf(path))} ${attributes.join(' ')} />`
      }
    }
  }
}

/** Returns whether a file has changed, so that the facts are out of date. */
export function writeRouteTables(facts: Facts): boolean {
  const { project } = facts
  const apis = [...facts.apis].filter((api) => /^react-router(-dom)?[#/]/.test(api) && !/#default$|#.*\./.test(api))
  // An export that has no stand-in makes the app keep the real router.
  if (project.options.compat || !apis.length || !apis.every((api) => facts.packages.replacementOf(api))) return false
  const found = [...facts.sources.values()].flatMap(
    (source) => project.attempt(source.script.path, () => tablesIn(source)) ?? [],
  )
  const openings = openingsOf(facts, found)
  const tables = openings ? found : found.filter((table) => !isNested(table))

  const files = new Map<Source, File>()
  const fileOf = (source: Source): File => files.get(source) ?? files.set(source, new File(source)).get(source)!
  // One table may stand in another, which copies its text.
  for (const table of tables.toSorted((a, b) => b.path.node.start! - a.path.node.start!))
    new TableWriter(facts, table, fileOf, openings ?? new Map()).write()
  for (const [{ script }, { edits }] of files) project.write(script.path, edits.toString())
  return tables.length > 0
}
