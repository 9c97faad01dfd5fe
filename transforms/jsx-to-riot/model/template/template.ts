// Turns markup into Riot's elements and directives.
import { BOOLEAN, OBJECT } from '../../../../core/analysis/components/value-kinds.js'
import { SEEN } from '../../../../core/analysis/components/value-search.js'
import { isVoid } from '../../../../core/analysis/shapes.js'
import { compatTag, pluginTag } from '../../../../core/packages/runtime-tags.js'
import { call as callOf, named, type Term } from '../../code/term.js'
import type { Decisions } from '../../decide/index.js'
import { opensSlots, slotId, type Plain } from '../../decide/means.js'
import { isHostless, itemOf } from '../../decide/spots.js'
import { conditional, literal, member, type Expr, type Variable } from '../../read/expr.js'
import {
  isKeyed,
  runtimeTagOf,
  optionsOf,
  type Call,
  type Element,
  type Loop,
  type Markup,
  type Option,
  type Outlet,
  type Slot,
  type Value,
} from '../../read/markup.js'
import type { Reader } from '../../read/reader.js'
import { flattened, isMadeByName } from '../../read/root.js'
import {
  bound,
  compatAttributes,
  conditionOf,
  isByRiot,
  propsOf,
  withTextAsDefault,
  type Setting,
} from './attributes.js'
import { formOf, withClassSpelled } from './calls.js'
import { ALWAYS, keptInPlace } from './in-place.js'
import { keyTerm, needsRowKey } from './keys.js'
import { impliedAncestors, type Nesting } from './nesting.js'
import { bind, fixed, tagNamed, type Binding, type Expression, type TagNode, type TemplateNode } from './nodes.js'
import { plainAttributes } from './plain-attributes.js'
import type { TemplateScope } from './scope.js'
import { compatSlotContent, withValuesAsProps, withValuesAsSlots } from './slot-content.js'
import { subjectOf } from './subject.js'

interface Place extends Setting {
  /** The elements that the HTML parser has open here. Content under a directive is parsed by itself. */
  ancestors: string[]
}

function elementNames(markup: Markup): string[] {
  if (markup.kind === 'choice') return markup.options.flatMap(({ content }) => elementNames(content))
  if (markup.kind === 'loop') return elementNames(markup.body)
  if (markup.kind === 'call') return markup.target.kind === 'component' ? [markup.target.component.host ?? ''] : []
  return markup.kind === 'element' ? [markup.name] : []
}

const isZero = (term: Term): boolean =>
  term.kind === 'call' && term.callee.kind === 'name' && term.callee.name === 'ifZero'

function exprOf(content: Markup & { kind: 'text' | 'value' }): Expr {
  if (content.kind === 'text') return literal(content.text)
  return content.isZero ? { kind: 'zero', operand: content.expr } : content.expr
}

export class TemplateBuilder {
  constructor(
    private readonly scope: TemplateScope,
    private readonly reader: Reader,
  ) {}

  build(tag: string, markup: Markup, root?: Element): TagNode {
    const { scope, reader } = this
    const place: Place = { scope, reader, isGuarded: false, ancestors: [] }
    const markers = (scope.plain ? [] : root ? ['compat'] : ['compat', 'hostless']).map((name) => fixed(name))
    if (!root) return this.holding(tagNamed(tag, markers), [markup], place)
    const element = withTextAsDefault(root)
    const attributes = [
      ...markers,
      ...this.attributes(element, { ...place, isRoot: true, subject: subjectOf(element, element.name) }),
    ]
    return this.holding(tagNamed(tag, attributes), scope.plain && isVoid(element.name) ? [] : element.children, place)
  }

  private get decisions(): Decisions {
    return this.scope.conversion.decisions
  }

  private get nesting(): Nesting {
    return this.scope.conversion.settings.nesting
  }

  private attributes(element: Element, setting: Setting): Binding[] {
    return (isByRiot(setting) ? plainAttributes : compatAttributes)(element, setting)
  }

  /** `tag`, with its content. Without `ancestors`, that content is parsed by itself. */
  private holding(tag: TagNode, content: Markup[], place: Place, ancestors?: string[]): TagNode {
    const children = flattened(content)
    ancestors ??= impliedAncestors(children.flatMap(elementNames))
    tag.takesNoText = /^(table|thead|tbody|tfoot|tr|colgroup)$/.test(ancestors.at(-1) ?? '')
    tag.children.push(
      ...children.flatMap((markup) =>
        optionsOf(markup).flatMap((option) => this.option(option, { ...place, ancestors, isRepeated: false })),
      ),
    )
    if (!isByRiot(place)) this.keepApart(tag.children)
    return tag
  }

  /** Compat needs a helper to tell a value from the text beside it, and from the white space round it. */
  private keepApart(nodes: TemplateNode[]): void {
    const { scope } = this
    const isWords = (node: TemplateNode | undefined): boolean => Boolean(node) && node!.kind !== 'tag'
    for (const [at, node] of nodes.entries()) {
      if (node.kind !== 'expression' || isZero(node.value)) continue
      if (!node.isText || isWords(nodes[at - 1]) || isWords(nodes[at + 1]))
        node.shownBy = scope.plain ? scope.helper('compat/local-tags.js', 'child') : scope.show
    }
  }

  private option({ when, content }: Option, place: Place): TemplateNode[] {
    if (content.kind === 'text' && !when) return [content]
    if (content.kind === 'value' && isByRiot(place) && this.mayBeMarkup(content))
      return [this.anyMarkup(content, when, place)]
    if (content.kind === 'text' || content.kind === 'value') {
      const value = exprOf(content)
      return [this.expression(when ? conditional(when, value, literal('')) : value, place, content)]
    }
    if (content.kind === 'slot' && !this.nesting.fitsInside(place.ancestors, 'slot') && !this.scope.plain)
      return this.option(
        { when, content: { kind: 'value', expr: member({ kind: 'name', name: 'props' }, content.name) } },
        place,
      )

    const condition = when ? [conditionOf(when, place, elementNames(content)[0])] : []
    const inner = { ...place, isGuarded: place.isGuarded || Boolean(when) }
    const [only, second] = content.kind === 'fragment' && !content.key ? flattened(content.children) : [content]
    const hasKey = only && isKeyed(only) && only.key && only.key.kind !== 'literal'
    if (!second && only && isKeyed(only) && !hasKey) return [this.node(only, condition, inner)]
    if (when) return [this.holding(tagNamed('template', condition), [content], inner)]
    if (content.kind === 'slot') return [this.outlet(content, place)]
    if (content.kind === 'loop')
      return [this.listOf(itemOf(content.body), place, (inside) => this.loop(content, inside))]

    // A key does nothing outside `each`.
    const variable: Variable = { wanted: 'key' }
    const key = this.scope.place(content.key!, { hint: 'currentKey', isGuarded: place.isGuarded })
    const directives: Binding[] = [
      { kind: 'each', item: variable, list: { kind: 'array', items: [key] } },
      bind('key', { kind: 'variable', variable }),
    ]
    return this.scope.names.withVariables([variable], () => [
      this.listOf(content, place, (inside) => this.node(content, directives, inside)),
    ])
  }

  private mayBeMarkup(value: Value): boolean {
    const { habits } = this.decisions
    return Boolean(value.isMarkup) || habits.mayBeMarkup(habits.seenShown(this.reader, value))
  }

  private anyMarkup({ expr }: Value, when: Expr | undefined, place: Place): TagNode {
    const value = bound(when ? conditional(when, expr, literal(null)) : expr, 'content', place)
    const tag = tagNamed('any-markup', [bind('value', value)])
    this.scope.runtimeTags.add(compatTag(tag.name))
    return this.nesting.fitsInside(place.ancestors, tag.name) ? tag : keptInPlace(tag, place)
  }

  private outlet({ name, values = [] }: Outlet, place: Place): TagNode {
    const params = this.scope.plain?.slots.params.get(name) ?? []
    const props = values.slice(0, params.length).map((value, at) => bind(params[at]!, bound(value, params[at]!, place)))
    const slot = tagNamed('slot', [...(name === 'children' ? [] : [fixed('name', name)]), ...props])
    const isHeld = this.scope.plain?.holdsSlots && !this.scope.plain.slots.params.has(name)
    const tag = isHeld ? this.inPluginTag('held-slot', [bind('until', named('parentUpdate'))], slot) : slot
    return this.nesting.fitsInside(place.ancestors, tag.name) ? tag : keptInPlace(tag, place)
  }

  private inPluginTag(name: string, attributes: Binding[], content: TagNode): TagNode {
    this.scope.runtimeTags.add(pluginTag(name))
    return tagNamed(name, attributes, [content])
  }

  /** `build` gives the list. Riot can only move items that have no host inside a `<hostless-list>`. */
  private listOf(item: Markup | undefined, place: Place, build: (place: Place) => TagNode): TagNode {
    if (!isByRiot(place) || !item || !isHostless(item)) return build(place)
    const tag = this.inPluginTag('hostless-list', [], build({ ...place, ancestors: [] }))
    return this.nesting.fitsInside(place.ancestors, tag.name) ? tag : keptInPlace(tag, place)
  }

  private expression(expr: Expr, place: Place, content: Markup): Expression {
    const { scope } = this
    const value = scope.place(expr, { hint: 'content', isGuarded: place.isGuarded })
    if (scope.plain && content.kind === 'value' && content.isZero) scope.helper('plugins/zero.js', 'ifZero')
    if (!isByRiot(place)) return { kind: 'expression', value, isText: !(this.reader.kindOf(expr) & (BOOLEAN | OBJECT)) }
    return { kind: 'expression', value: this.isText(expr, content) ? value : callOf(scope.show, value), isText: true }
  }

  /** Whether a plain tag shows a value as React did, without `show`. */
  private isText(expr: Expr, content: Markup): boolean {
    if (content.kind !== 'value') return true
    const { habits } = this.decisions
    if (habits.seenShown(this.reader, content) & ~SEEN.opaque) return false
    // React threw for an object, which only matters where a boundary then showed something else.
    return !habits.hasBoundary || Boolean(content.isZero) || !(this.reader.kindOf(expr) & OBJECT)
  }

  private loop(loop: Loop, place: Place): TagNode {
    const { list, item, index, body } = loop
    const { key } = loop
    const { scope } = this
    const given = scope.place(list, { hint: 'items', isGuarded: place.isGuarded })
    const mayBeKeyed = isByRiot(place) && this.decisions.habits.mayBeKeyed(this.reader, list)
    const items = mayBeKeyed ? callOf(scope.helper('plugins/collections.js', 'valuesOf'), given) : given
    const usesIndex =
      needsRowKey(loop, place) || scope.reach.readsOf([body], ...(key ? [key] : [])).variables.has(index)
    const inner = { ...place, isGuarded: true }
    return scope.names.withVariables([item, index], () => {
      const [only, second] = optionsOf(body)
      const directives: Binding[] = [{ kind: 'each', item, index: usesIndex ? index : undefined, list: items }]
      if (key) directives.push(bind('key', keyTerm(loop, inner)))
      const isFiltered = only && !second && isKeyed(only.content)
      if (!isFiltered) return this.holding(tagNamed('template', directives), [body], inner)
      if (only.when) directives.push(conditionOf(only.when, inner))
      return this.node(only.content as Element, directives, inner)
    })
  }

  private node(node: Element | Call | (Markup & { kind: 'fragment' }), directives: Binding[], outer: Place): TagNode {
    const place = { ...outer, isRepeated: directives.length > 0 }
    if (node.kind === 'call') return this.call(node, directives, place)
    if (node.kind === 'fragment')
      return this.holding(
        tagNamed('template', directives.length ? directives : [ALWAYS], [], node.comments),
        node.children,
        place,
      )

    const element = withTextAsDefault(node)
    const { name, comments } = element
    const attributes = [...directives, ...this.attributes(element, { ...place, subject: subjectOf(element, name) })]
    place.mayBeRead = false
    if (isMadeByName(element))
      return this.holding(
        tagNamed('template', [fixed('is', name), ...attributes], [], comments),
        element.children,
        place,
      )
    const fits = this.nesting.fitsInside(place.ancestors, name)
    const open = [...(fits ? place.ancestors : impliedAncestors([name])), name]
    const isApart = directives.length > 0 || name.includes('-')
    const tag = this.holding(
      tagNamed(name, attributes, [], comments),
      isVoid(name) ? [] : element.children,
      place,
      isApart ? undefined : open,
    )
    return fits ? tag : keptInPlace(tag, place)
  }

  private call(call: Call, directives: Binding[], place: Place): TagNode {
    const form = formOf(call, place, (name) => this.nesting.fitsInside(place.ancestors, name))
    const { tag, callee, takesProps, slotsByRiot } = form
    const toCompat = !callee && call.target.kind === 'component' && isByRiot(place)
    const given = toCompat ? withValuesAsProps(call) : call
    const { attributes, slots } = callee && !opensSlots(callee) ? withValuesAsSlots(call, callee) : given
    const props = withClassSpelled(attributes, form, place)
    const subject = subjectOf(call, call.target.kind === 'component' ? call.target.component.name : tag.name)
    tag.comments = call.comments
    tag.attributes.push(...directives, ...propsOf(props, { ...place, subject }, takesProps === 'riot'))

    const inner = { ...place, isInRegion: place.isInRegion || !slotsByRiot, mayBeRead: !slotsByRiot }
    const plain = slots.find(({ name, params }) => name === 'children' && !params)
    if (plain) this.holding(tag, slotsByRiot ? plain.content : compatSlotContent(plain, this.reader), inner)
    for (const slot of slots.filter((other) => other !== plain)) {
      if (slotsByRiot && runtimeTagOf(call)) this.calledSlot(tag, slot, inner)
      else tag.children.push(this.namedSlot(slot, inner, slotsByRiot, opensSlots(callee) ? undefined : callee))
    }
    return this.nesting.fitsInside(place.ancestors, tag.name) ? tag : keptInPlace(tag, place)
  }

  /** A tag of the runtime gives its slot's props the names that `as` asks for. */
  private calledSlot(tag: TagNode, { params, content }: Slot, place: Place): void {
    const variables: Variable[] = params!.length ? params! : [{ wanted: 'given' }]
    this.scope.names.withVariables(variables, () => {
      tag.attributes.push(fixed('as', variables.map(({ name }) => name).join(' ')))
      this.holding(tag, content, { ...place, isGuarded: true })
    })
  }

  /** Compat calls a slot with its parameters. Riot puts a slot's props in scope, under the names that the tag gives. */
  private namedSlot(slot: Slot, place: Place, byRiot: boolean, callee?: Plain): TagNode {
    const build = (): TagNode => {
      const params = slot.params && !callee ? `(${slot.params.map(({ name }) => name).join(', ')})` : ''
      const content = byRiot ? slot.content : compatSlotContent(slot, this.reader)
      const inner = { ...place, isGuarded: place.isGuarded || Boolean(slot.params) }
      return this.holding(tagNamed('template', [fixed('slot', slotId(slot.name) + params)]), content, inner)
    }
    return this.scope.names.withVariables(slot.params ?? [], build, callee?.slots.params.get(slot.name))
  }
}
