// Walks a template's model.
import type { NodePath } from '@babel/traverse'
import { child } from '../../../core/analysis/shapes.js'
import { isModuleConstant, isWithin, usesOf } from '../../../core/analysis/source.js'
import { settled, type Expr } from '../read/expr.js'
import { isKeyed, optionsOf, runtimeTagOf, type Call, type Element, type Loop, type Markup } from '../read/markup.js'
import { flattened } from '../read/root.js'

/** One node, with where it stands. */
export interface Spot {
  markup: Markup
  parent?: Spot
  when?: Expr
}

export function childrenOf(markup: Markup): Markup[] {
  if (markup.kind === 'choice') return markup.options.map(({ content }) => content)
  if (markup.kind === 'loop') return [markup.body]
  if (markup.kind === 'call') return markup.slots.flatMap(({ content }) => content)
  return 'children' in markup ? markup.children : []
}

export function spotsIn(markup: Markup, parent?: Spot, when?: Expr, found: Spot[] = []): Spot[] {
  const spot = { markup, parent, when }
  found.push(spot)
  if (markup.kind === 'choice') for (const option of markup.options) spotsIn(option.content, spot, option.when, found)
  else for (const inner of childrenOf(markup)) spotsIn(inner, spot, undefined, found)
  return found
}

/** The spots around one, nearest first. */
export const around = ({ parent }: Spot): Spot[] => (parent ? [parent, ...around(parent)] : [])

/** A copy of a template, with `change` applied to each node after its children. */
export function mapMarkup(markup: Markup, change: (copy: Markup, original: Markup) => Markup): Markup {
  const map = (inner: Markup): Markup => mapMarkup(inner, change)
  if (markup.kind === 'choice') {
    const options = markup.options.flatMap(({ when, content }) =>
      optionsOf(map(content)).map((option) => ({ when, content: option.content })),
    )
    return change({ ...markup, options }, markup)
  }
  if (markup.kind === 'loop') return change({ ...markup, body: map(markup.body) }, markup)
  if (markup.kind === 'call')
    return change(
      { ...markup, slots: markup.slots.map((slot) => ({ ...slot, content: slot.content.map(map) })) },
      markup,
    )
  return change('children' in markup ? { ...markup, children: markup.children.map(map) } : markup, markup)
}

/** A node's own expressions, apart from the conditions of a choice. */
export function expressionsOf(markup: Markup): Expr[] {
  if (markup.kind === 'value') return [markup.expr]
  if (markup.kind === 'slot') return markup.values ?? []
  if (markup.kind === 'loop') return markup.key ? [markup.list, markup.key] : [markup.list]
  if (!isKeyed(markup)) return []
  const attributes =
    markup.kind === 'fragment' ? [] : markup.attributes.flatMap(({ value, when }) => (when ? [value, when] : value))
  const type = markup.kind === 'call' && markup.target.kind === 'dynamic' ? [markup.target.type] : []
  return [...(markup.key ? [markup.key] : []), ...attributes, ...type]
}

export function partsOf(expr: Expr): Expr[] {
  if (expr.kind === 'not' || expr.kind === 'zero') return [expr.operand]
  if (expr.kind === 'binary') return [expr.left, expr.right]
  if (expr.kind === 'conditional') return [expr.test, expr.yes, expr.no]
  return expr.kind === 'member' ? [expr.object] : []
}

export const leavesOf = (expr: Expr): (Expr & { kind: 'source' })[] =>
  expr.kind === 'source' ? [expr] : partsOf(expr).flatMap(leavesOf)

/** Whether a key makes the node a list of one. */
export const isResetByKey = (markup: Markup): boolean =>
  isKeyed(markup) && Boolean(markup.key) && markup.key!.kind !== 'literal'

/** The one element or tag that an item of a list is, so that `each` can stand on it. */
export function itemOf(body: Markup): Element | Call | undefined {
  const [only, second] = optionsOf(body)
  return only && !second && (only.content.kind === 'element' || only.content.kind === 'call') ? only.content : undefined
}

/** The nodes that stand side by side at the top of some markup. */
export const topOf = (markup: Markup): Markup[] => flattened(markup.kind === 'fragment' ? markup.children : [markup])

export const calleeOf = (markup: Markup): (Call['target'] & { kind: 'component' }) | undefined =>
  markup.kind === 'call' && markup.target.kind === 'component' ? markup.target : undefined

/** React's names of the events that an element or a link handles, in lower case. A spread may handle any: `*`. */
export function eventsOf(markup: Markup): string[] {
  const isLink = runtimeTagOf(markup)?.asTag === 'link'
  if (markup.kind !== 'element' && !isLink) return []
  const events = (markup as Element | Call).attributes.flatMap(({ name }) =>
    !name
      ? '*'
      : /^on[A-Z]/.test(name)
        ? name
            .slice(2)
            .toLowerCase()
            .replace(/capture$/, '')
        : [],
  )
  return isLink ? ['click', ...events] : events
}

export const overlap = (events: Iterable<string>, others: ReadonlySet<string>): boolean =>
  [...events].some((event) => (event === '*' ? others.size > 0 : others.has(event) || others.has('*')))

export const hasSpread = ({ attributes }: Call): boolean => attributes.some(({ name }) => !name)

/** Whether a node is a tag whose content takes the place of its host. */
export function isHostless(markup: Markup): boolean {
  if (markup.kind !== 'call') return false
  const { target } = markup
  return target.kind === 'component' ? !target.component.host : target.kind === 'dynamic' || target.asTag !== 'link'
}

/** The name in the source of a component that is a value, if that is the same value for good. */
export function constantTypeOf({ target }: Call): NodePath | undefined {
  if (target.kind !== 'dynamic' || target.type.kind !== 'source') return undefined
  const { path } = target.type
  let root = path
  while (root.isJSXMemberExpression()) root = child(root, 'object')
  return isModuleConstant(root) ? path : undefined
}

/** Whether a list's body has a use for the index, which is a key in a keyed collection. */
export function usesIndex({ body, key, index }: Loop): boolean {
  const isIndex = (expr: Expr): boolean =>
    expr.kind === 'variable'
      ? settled(expr.variable) === index
      : expr.kind === 'source'
        ? [...expr.env.aliases].some(
            ([binding, alias]) => isIndex(alias) && usesOf(binding).some((use) => isWithin(use.node, expr.path.node)),
          )
        : partsOf(expr).some(isIndex)
  const all = spotsIn(body).flatMap(({ markup, when }) => [...expressionsOf(markup), ...(when ? [when] : [])])
  return [...all, ...(key ? [key] : [])].some(isIndex)
}
