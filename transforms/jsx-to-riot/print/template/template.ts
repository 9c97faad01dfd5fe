// Turns a template's model into Riot's elements and directives.
import { BOOLEAN, OBJECT } from '../../../../core/analysis/components/value-kinds.js'
import { SEEN } from '../../../../core/analysis/components/value-search.js'
import { isVoid } from '../../../../core/analysis/shapes.js'
import { pluginTag } from '../../../../core/packages/runtime-tags.js'
import { isReactTag } from '../../decide/engine-parts.js'
import type { Decisions } from '../../decide/index.js'
import { asPlain, slotId, type Plain } from '../../decide/means.js'
import { constantTypeOf, isDynamic, isHostless, itemOf } from '../../decide/spots.js'
import { binary, conditional, literal, member, type Expr, type Variable } from '../../read/expr.js'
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
} from '../../read/markup.js'
import type { Reader } from '../../read/reader.js'
import { flattened, isMadeByName } from '../../read/root.js'
import { ASSIGNMENT, atLeast } from '../code.js'
import { bound, isByRiot, printAttributes, printCondition, printList, printProps, type Setting } from './attributes.js'
import { printRoot, type Piece, type Tag } from './layout.js'
import { localNameOf } from './local-names.js'
import { impliedAncestors, type Nesting } from './nesting.js'
import { printPlainAttributes } from './plain-attributes.js'
import type { TemplateScope } from './scope.js'
import { compatSlotContent, withValuesAsSlots } from './slot-content.js'

interface Place extends Setting {
  /** The elements that the HTML parser has open here. Content under a directive is parsed by itself. */
  ancestors: string[]
}

const tagNamed = (name: string, attributes: string[], children: Piece[] = [], comments: string[] = []): Tag => ({
  kind: 'tag',
  name,
  attributes,
  children,
  comments,
})

function elementNames(markup: Markup): string[] {
  if (markup.kind === 'choice') return markup.options.flatMap(({ content }) => elementNames(content))
  if (markup.kind === 'loop') return elementNames(markup.body)
  if (markup.kind === 'call') return markup.target.kind === 'component' ? [markup.target.component.host ?? ''] : []
  return markup.kind === 'element' ? [markup.name] : []
}

function shownBy(content: Markup & { kind: 'text' | 'value' }): Expr {
  if (content.kind === 'text') return literal(content.text)
  return content.isZero ? { kind: 'zero', operand: content.expr } : content.expr
}

export class TemplatePrinter {
  constructor(
    private readonly scope: TemplateScope,
    private readonly reader: Reader,
  ) {}

  print(tag: string, markup: Markup, root?: Element): string {
    const { scope, reader } = this
    const place: Place = { scope, reader, isGuarded: false, ancestors: [] }
    const markers = scope.plain ? [] : root ? ['compat'] : ['compat', 'hostless']
    if (!root) return printRoot(this.holding(tagNamed(tag, markers), [markup], place))
    const element = withTextAsDefault(root)
    const attributes = [...markers, ...this.attributes(element, { ...place, isRoot: true })]
    return printRoot(
      this.holding(tagNamed(tag, attributes), scope.plain && isVoid(element.name) ? [] : element.children, place),
    )
  }

  private get decisions(): Decisions {
    return this.scope.owner.script.output.conversion.decisions
  }

  private get nesting(): Nesting {
    return this.scope.owner.script.output.conversion.settings.nesting
  }

  private attributes(element: Element, setting: Setting): string[] {
    return (isByRiot(setting) ? printPlainAttributes : printAttributes)(element, setting)
  }

  /** `tag`, with its content. Without `ancestors`, that content is parsed by itself. */
  private holding(tag: Tag, content: Markup[], place: Place, ancestors?: string[]): Tag {
    const children = flattened(content)
    ancestors ??= impliedAncestors(children.flatMap(elementNames))
    tag.takesNoText = /^(table|thead|tbody|tfoot|tr|colgroup)$/.test(ancestors.at(-1) ?? '')
    tag.children.push(
      ...children.flatMap((markup) =>
        optionsOf(markup).flatMap((option) => this.option(option, { ...place, ancestors, isRepeated: false })),
      ),
    )
    return tag
  }

  private option({ when, content }: Option, place: Place): Piece[] {
    if (content.kind === 'text' && !when) return [content]
    if (content.kind === 'text' || content.kind === 'value') {
      const value = shownBy(content)
      return [this.expression(when ? conditional(when, value, literal('')) : value, place, content)]
    }
    if (content.kind === 'slot' && !this.nesting.fitsInside(place.ancestors, 'slot') && !this.scope.plain)
      return this.option(
        { when, content: { kind: 'value', expr: member({ kind: 'name', name: 'props' }, content.name) } },
        place,
      )

    const condition = when ? [printCondition(when, place, elementNames(content)[0])] : []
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
    const key = atLeast(this.scope.print(content.key!, { hint: 'currentKey', isGuarded: place.isGuarded }), ASSIGNMENT)
    return this.scope.withVariables([variable], ([name]) => [
      this.listOf(content, place, (inside) =>
        this.node(content, [`each={ ${name} in [${key}] }`, `key={ ${name} }`], inside),
      ),
    ])
  }

  private outlet({ name, values = [] }: Outlet, place: Place): Tag {
    const params = this.scope.plain?.slots.params.get(name) ?? []
    const props = values
      .slice(0, params.length)
      .map((value, at) => `${params[at]}={ ${bound(value, params[at]!, place)} }`)
    const slot = tagNamed('slot', [...(name === 'children' ? [] : [`name="${name}"`]), ...props])
    const isHeld = this.scope.plain?.holdsSlots && !this.scope.plain.slots.params.has(name)
    const tag = isHeld ? this.inPluginTag('held-slot', ['until={ parentUpdate }'], slot) : slot
    return this.nesting.fitsInside(place.ancestors, tag.name) ? tag : keptInPlace(tag, place)
  }

  private inPluginTag(name: string, attributes: string[], content: Tag): Tag {
    this.scope.owner.script.output.runtimeTags.add(pluginTag(name))
    return tagNamed(name, attributes, [content])
  }

  /** `print` gives the list. Riot can only move items that have no host inside a `<hostless-list>`. */
  private listOf(item: Markup | undefined, place: Place, print: (place: Place) => Tag): Tag {
    if (!isByRiot(place) || !item || !isHostless(item)) return print(place)
    const tag = this.inPluginTag('hostless-list', [], print({ ...place, ancestors: [] }))
    return this.nesting.fitsInside(place.ancestors, tag.name) ? tag : keptInPlace(tag, place)
  }

  private expression(expr: Expr, place: Place, content: Markup): Piece {
    const { isGuarded } = place
    const code = atLeast(this.scope.print(expr, { hint: 'content', isGuarded }), ASSIGNMENT)
    if (this.scope.plain && content.kind === 'value' && content.isZero) this.scope.helper('plugins/zero.js', 'ifZero')
    if (isByRiot(place)) {
      const shown = this.isText(expr, content) ? code : `${this.scope.show}(${code})`
      return { kind: 'expression', code: shown, shown: () => shown, isPlain: true }
    }
    const { scope } = this
    const show = (): string => (scope.plain ? scope.helper('react/react-tag.js', 'child') : scope.show)
    return {
      kind: 'expression',
      code,
      shown: () => (expr.kind === 'zero' ? code : `${show()}(${code})`),
      isPlain: !(this.reader.kindOf(expr) & (BOOLEAN | OBJECT)),
    }
  }

  /** Whether a plain tag shows a value as React did, without `show`. */
  private isText(expr: Expr, content: Markup): boolean {
    if (content.kind !== 'value') return true
    const { habits } = this.decisions
    if (habits.seenShown(this.reader, content) & ~SEEN.opaque) return false
    // React threw for an object, which only matters where a boundary then showed something else.
    return !habits.hasBoundary || Boolean(content.isZero) || !(this.reader.kindOf(expr) & OBJECT)
  }

  private loop(loop: Loop, place: Place): Tag {
    const { list, item, index, body } = loop
    // React goes by position for an item without a key. Riot would make all such items anew on each update.
    const mayLack = isByRiot(place) && loop.key && this.decisions.mayLackKeys(loop)
    const key = mayLack ? binary('??', loop.key!, { kind: 'variable', variable: index }) : loop.key
    const given = printList(list, place)
    const mayBeKeyed = isByRiot(place) && this.decisions.habits.mayBeKeyed(this.reader, list)
    const items = mayBeKeyed ? `${this.scope.helper('plugins/collections.js', 'valuesOf')}(${given})` : given
    const inner = { ...place, isGuarded: true }
    return this.scope.withVariables([item, index], ([itemName, indexName]) => {
      const [only, second] = optionsOf(body)
      const directives = ['each']
      if (key)
        directives.push(`key={ ${atLeast(this.scope.print(key, { hint: 'keyOf', isGuarded: true }), ASSIGNMENT)} }`)
      const isFiltered = only && !second && isKeyed(only.content)
      if (isFiltered && only.when) directives.push(printCondition(only.when, inner))
      const tag = isFiltered
        ? this.node(only.content as Element, directives, inner)
        : this.holding(tagNamed('template', directives), [body], inner)

      const repeated = tag.attributes.includes('each') ? tag : (tag.children[0] as Tag)
      const names = this.scope.usedVariables.has(index) ? `(${itemName}, ${indexName})` : itemName
      repeated.attributes[repeated.attributes.indexOf('each')] = `each={ ${names} in ${items} }`
      return tag
    })
  }

  private node(node: Element | Call | (Markup & { kind: 'fragment' }), directives: string[], outer: Place): Tag {
    const place = { ...outer, isRepeated: directives.length > 0 }
    if (node.kind === 'call') return this.call(node, directives, place)
    if (node.kind === 'fragment')
      return this.holding(
        tagNamed('template', directives.length ? directives : ['if={ true }'], [], node.comments),
        node.children,
        place,
      )

    const element = withTextAsDefault(node)
    const { name, comments } = element
    const attributes = [...directives, ...this.attributes(element, place)]
    if (isMadeByName(element))
      return this.holding(tagNamed('template', [`is="${name}"`, ...attributes], [], comments), element.children, place)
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

  private call(call: Call, directives: string[], place: Place): Tag {
    const { isGuarded, ancestors } = place
    const { target, comments } = call
    const callee = target.kind === 'component' ? asPlain(this.decisions.of(target.component)) : undefined
    const opensSlots = Boolean(this.scope.plain) && isReactTag(this.reader.facts, call)
    const byRiot = !opensSlots && (Boolean(callee) || isByRiot(place))
    const { attributes, slots } = callee ? withValuesAsSlots(call, callee) : call
    let tag: Tag
    if (opensSlots ? constantTypeOf(call) : isDynamic(call) && isByRiot(place))
      tag = tagNamed(this.localComponent(call), [])
    else if (target.kind === 'dynamic')
      tag = tagNamed('template', [
        `is={ ${atLeast(this.scope.print(target.type, { hint: 'type', isGuarded }), ASSIGNMENT)} }`,
      ])
    else {
      const { output } = this.scope.owner.script
      if (target.kind === 'builtin' && byRiot) output.runtimeTags.add(target)
      else if (target.kind === 'builtin') output.load(target.helper)
      const [name, host] =
        target.kind === 'builtin'
          ? [target.tag, byRiot && target.asTag === 'link' ? 'a' : undefined]
          : [target.component.tag, target.component.host]
      tag =
        host || (!byRiot && !this.nesting.fitsInside(ancestors, name))
          ? tagNamed(host ?? 'template', [`is="${name}"`])
          : tagNamed(name, [])
    }
    tag.comments = comments
    tag.attributes.push(...directives, ...printProps(attributes, place, byRiot))

    const plain = slots.find(({ name, params }) => name === 'children' && !params)
    // A slot is evaluated only if the tag shows it.
    const inner = { ...place, isGuarded, isInReactTag: place.isInReactTag || opensSlots }
    if (plain) this.holding(tag, byRiot ? plain.content : compatSlotContent(plain, this.reader), inner)
    for (const slot of slots)
      if (slot !== plain && byRiot && runtimeTagOf(call)) this.calledSlot(tag, slot, inner)
      else if (slot !== plain) tag.children.push(this.namedSlot(slot, inner, byRiot, callee))
    return this.nesting.fitsInside(ancestors, tag.name) ? tag : keptInPlace(tag, place)
  }

  private localComponent(call: Call): string {
    const { script } = this.scope.owner
    const { target } = call
    if (target.kind === 'builtin')
      return this.scope.component(target.name!, script.output.need(target.helper, target.name!))
    const type = constantTypeOf(call)!
    const name = localNameOf(script.output.source, type)
    return this.scope.component(name, script.print(type), isReactTag(this.reader.facts, call))
  }

  /** A tag of the runtime gives its slot's props the names that `as` asks for. */
  private calledSlot(tag: Tag, { params, content }: Slot, place: Place): void {
    this.scope.withVariables(params!.length ? params! : [{ wanted: 'given' }], (names) => {
      tag.attributes.push(`as="${names.join(' ')}"`)
      this.holding(tag, content, { ...place, isGuarded: true })
    })
  }

  /** Compat calls a slot with its parameters. Riot puts a slot's props in scope, under the names that the tag gives. */
  private namedSlot(slot: Slot, place: Place, byRiot: boolean, callee?: Plain): Tag {
    const print = (params: string[]): Tag => {
      const name = slotId(slot.name) + (slot.params && !callee ? `(${params.join(', ')})` : '')
      return this.holding(
        tagNamed('template', [`slot="${name}"`]),
        byRiot ? slot.content : compatSlotContent(slot, this.reader),
        {
          ...place,
          isGuarded: place.isGuarded || Boolean(slot.params),
        },
      )
    }
    return this.scope.withVariables(slot.params ?? [], print, callee?.slots.params.get(slot.name))
  }
}

/** What stands inside a <template> is parsed by itself, so the parser has no reason to move it. */
function keptInPlace(tag: Tag, { ancestors }: Place): Tag {
  const comment = `HTML allows no ${tag.name} element in this ${ancestors.at(-1)}; the template keeps it there.`
  return tagNamed('template', ['if={ true }'], [tag], [comment])
}

/** React takes the children of a <textarea> for its default value. */
function withTextAsDefault(element: Element): Element {
  const [only] = element.children
  if (element.name !== 'textarea' || !only) return element
  const hasSpread = element.attributes.some(({ name }) => !name)
  let value: Expr | undefined
  if (only.kind === 'text') value = literal(only.text)
  else if (only.kind === 'value' && !hasSpread) value = only.expr
  return {
    ...element,
    children: [],
    attributes: value ? [...element.attributes, { name: 'defaultValue', value }] : element.attributes,
  }
}
