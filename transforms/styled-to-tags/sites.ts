// Writes each use of a styled component as the element itself, with a class.
import type { NodePath } from '@babel/traverse'
import isPropValid from '@emotion/is-prop-valid'
import { property, quote } from '../../core/analysis/names.js'
import { attributeName, child, childList, isVoid, valueAt } from '../../core/analysis/shapes.js'
import type { Definition } from './definitions.js'
import type { Plan } from './plan.js'
import type { Printing } from './print.js'
import { mayRead } from './reads.js'
import { asOf, type Site } from './uses.js'

// The package's types describe its CommonJS form.
const isValid = ((isPropValid as { default?: unknown }).default ?? isPropValid) as (name: string) => boolean

/** Whether the library passes a prop on. It agrees with `DIALECTS` in runtime/styles/styled-style.js. */
function forwards({ library }: Definition, name: string, isElement: boolean): boolean {
  if (name === 'ref' || name === 'key') return true
  if (library === 'emotion') return isElement ? isValid(name) : name !== 'theme'
  return name[0] !== '$' && (library === 'styled-components' || !isElement || isValid(name))
}

class SiteWriter {
  private readonly attributes: NodePath[]

  constructor(
    private readonly site: Site,
    private readonly plan: Plan,
    private readonly printing: Printing,
  ) {
    this.attributes = childList(site.opening, 'attributes').filter(({ node }) => attributeName(node) !== 'as')
  }

  private textOf({ node }: NodePath): string {
    return this.printing.edits.textOf(node)
  }

  private valueOf(attribute: NodePath): string {
    const value = valueAt(attribute)
    return !value ? 'true' : value.isStringLiteral() ? quote(value.node.value) : this.textOf(value)
  }

  private entryOf(attribute: NodePath): string {
    return property(attributeName(attribute.node)!, this.valueOf(attribute))
  }

  private get theme(): string[] {
    const theme = this.plan.themeFor(this.site)
    return theme ? [property('theme', this.textOf(theme))] : []
  }

  private get style(): string {
    return this.site.source.textOf(child(this.site.opening, 'name').node)
  }

  private fixedClass(given: NodePath | undefined): string {
    const names = this.plan.classesOf(this.site.definition)
    const value = given && valueAt(given)
    if (!value) return `className="${names}"`
    if (value.isStringLiteral() && !value.node.value.includes('"')) return `className="${names} ${value.node.value}"`
    const code = this.textOf(value)
    const isSimple = /^(Identifier|(Optional)?(Member|Call)Expression|TemplateLiteral)$/.test(value.type)
    return `className={\`${names} ${value.isTemplateLiteral() ? code.slice(1, -1) : `\${${isSimple ? code : `(${code})`} || ''}`}\`}`
  }

  /** The attributes that the element keeps, and its class. */
  private named(isElement: boolean): string[] {
    const { definition } = this.site
    const nameOf = ({ node }: NodePath): string => attributeName(node)!
    const given = this.attributes.findLast((item) => nameOf(item) === 'className')
    const others = this.attributes.filter((item) => nameOf(item) !== 'className')
    const kept = others.filter((item) => forwards(definition, nameOf(item), isElement))
    const reads = this.plan.readsOf(definition)
    const isRead = (item: NodePath): boolean =>
      !kept.includes(item) || (mayRead(reads, nameOf(item)) && !/^(key|ref|on[A-Z].*)$/.test(nameOf(item)))
    const entries = [
      ...this.theme,
      ...[...others.filter(isRead), ...(given ? [given] : [])].map((item) => this.entryOf(item)),
    ]
    const own = this.plan.fixed.has(definition)
      ? this.fixedClass(given)
      : `className={${this.style}(${entries.length ? `{ ${entries.join(', ')} }` : ''})}`
    return [own, ...kept.map((item) => this.textOf(item))]
  }

  /** With a spread or with `attrs`, only the running app knows the names. */
  private spread(): string[] {
    const isOwn = ({ node }: NodePath): boolean => /^(key|ref)$/.test(attributeName(node) ?? '')
    const groups: (string | string[])[] = []
    for (const item of this.attributes.filter((one) => !isOwn(one))) {
      const last = groups.at(-1)
      if (item.isJSXSpreadAttribute()) groups.push(this.textOf(child(item, 'argument')))
      else if (Array.isArray(last)) last.push(this.entryOf(item))
      else groups.push([this.entryOf(item)])
    }
    const objects = groups.map((group) => (Array.isArray(group) ? `{ ${group.join(', ')} }` : group))
    const call = `${this.style}.props(${objects.join(', ')})`
    return [`{...${call}}`, ...this.attributes.filter(isOwn).map((item) => this.textOf(item))]
  }

  write(): void {
    const { site, plan, printing } = this
    const { opening, definition } = site
    const root = plan.uses.rootOf(definition)
    const element = asOf(opening) ?? (typeof root.target === 'string' ? root.target : undefined)
    const name = element ?? printing.nameFor(root, opening)
    const isSpread = plan.isSpread(site)
    const comments = site.source.script.ast.comments!.filter(
      ({ start, end }) =>
        start! > opening.node.start! &&
        end! < opening.node.end! &&
        !this.attributes.some(({ node }) => node.start! < start! && end! < node.end!),
    )
    const notes = comments.map((comment) => `${site.source.textOf(comment as never)}\n`)
    const head = `<${[name, ...notes, ...(isSpread ? this.spread() : this.named(Boolean(element)))].join(' ')}`

    const closing = child(opening.parentPath!, 'closingElement')
    // Said outright, the children in a spread can be a slot.
    const [only, second] = this.attributes.flatMap((item) =>
      item.isJSXSpreadAttribute() ? child(item, 'argument') : [],
    )
    const shows =
      !closing.node && element && !isVoid(element) && element !== 'textarea' && only?.isIdentifier() && !second
    const tail = closing.node ? '>' : shows ? `>{${this.textOf(only)}.children}</${name}>` : ' />'
    printing.edits.replaceNode(opening.node, head + tail)
    if (closing.node) printing.edits.replaceNode(closing.node, `</${name}>`)
  }
}

export const writeSite = (site: Site, plan: Plan, printing: Printing): void =>
  new SiteWriter(site, plan, printing).write()
