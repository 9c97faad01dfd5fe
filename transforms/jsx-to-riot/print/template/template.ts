// Turns a template's model into Riot's elements and directives.
import { BOOLEAN, NUMBER, OBJECT } from '../../../../analysis/components/value-kinds.js'
import { conditional, literal, member, not, type Expr, type Variable } from '../../read/expr.js'
import {
  isKeyed,
  optionsOf,
  type Call,
  type Element,
  type Loop,
  type Markup,
  type Option,
  type Slot,
} from '../../read/markup.js'
import type { Reader } from '../../read/reader.js'
import { flattened, MADE_BY_NAME } from '../../read/root.js'
import { printAttributes, printCondition, printList, printProps, type Setting } from './attributes.js'
import { ASSIGNMENT, atLeast } from '../code.js'
import { printRoot, type Piece, type Tag } from './layout.js'
import { fitsInside, impliedAncestors } from './nesting.js'
import type { TemplateScope } from './scope.js'
import { isVoid } from '../../../../analysis/shapes.js'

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

export class TemplatePrinter {
  constructor(
    private readonly scope: TemplateScope,
    private readonly reader: Reader,
  ) {}

  print(tag: string, markup: Markup, root?: Element): string {
    const place: Place = { scope: this.scope, isGuarded: false, ancestors: [] }
    if (!root) return printRoot(this.holding(tagNamed(tag, ['hostless']), [markup], place))
    const element = withTextAsDefault(root)
    return printRoot(this.holding(tagNamed(tag, printAttributes(element, place)), element.children, place))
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
      const value =
        content.kind === 'text'
          ? literal(content.text)
          : content.isZero
            ? { kind: 'zero' as const, operand: content.expr }
            : content.expr
      return [this.expression(when ? conditional(when, value, literal('')) : value, place)]
    }
    if (content.kind === 'slot' && !fitsInside(place.ancestors, 'slot'))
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
    if (content.kind === 'slot')
      return [tagNamed('slot', content.name === 'children' ? [] : [`name="${content.name}"`])]
    if (content.kind === 'loop') return [this.loop(content, place)]

    // A key does nothing outside `each`.
    const variable: Variable = { wanted: 'key' }
    const key = atLeast(this.scope.print(content.key!, { hint: 'currentKey', isGuarded: place.isGuarded }), ASSIGNMENT)
    return this.scope.withVariables([variable], ([name]) => [
      this.node(content, [`each={ ${name} in [${key}] }`, `key={ ${name} }`], place),
    ])
  }

  private expression(expr: Expr, { isGuarded }: Place): Piece {
    const code = atLeast(this.scope.print(expr, { hint: 'content', isGuarded }), ASSIGNMENT)
    return {
      kind: 'expression',
      code,
      shown: expr.kind === 'zero' ? code : `${this.scope.show}(${code})`,
      isPlain: !(this.reader.kindOf(expr) & (BOOLEAN | OBJECT)),
    }
  }

  private loop({ list, item, index, key, body }: Loop, place: Place): Tag {
    const items = printList(list, place)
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
    const attributes = [...directives, ...printAttributes(element, place)]
    if (MADE_BY_NAME.test(name))
      return this.holding(tagNamed('template', [`is="${name}"`, ...attributes], [], comments), element.children, place)
    const fits = fitsInside(place.ancestors, name)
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

  private call({ target, attributes, slots, comments }: Call, directives: string[], place: Place): Tag {
    const { isGuarded, ancestors } = place
    let tag: Tag
    if (target.kind === 'dynamic')
      tag = tagNamed('template', [
        `is={ ${atLeast(this.scope.print(target.type, { hint: 'type', isGuarded }), ASSIGNMENT)} }`,
      ])
    else {
      if (target.kind === 'builtin') this.scope.owner.script.output.load(target.helper)
      const [name, host] = target.kind === 'builtin' ? [target.tag] : [target.component.tag, target.component.host]
      tag = host || !fitsInside(ancestors, name) ? tagNamed(host ?? 'template', [`is="${name}"`]) : tagNamed(name, [])
    }
    tag.comments = comments
    tag.attributes.push(...directives, ...printProps(attributes, place))

    const plain = slots.find(({ name, params }) => name === 'children' && !params)
    // A slot is evaluated only if the tag shows it.
    const inner = { ...place, isGuarded }
    if (plain) this.holding(tag, this.slotContent(plain), inner)
    for (const slot of slots) if (slot !== plain) tag.children.push(this.namedSlot(slot, inner))
    return fitsInside(ancestors, tag.name) ? tag : keptInPlace(tag, place)
  }

  private namedSlot(slot: Slot, place: Place): Tag {
    return this.scope.withVariables(slot.params ?? [], (params) => {
      const name = (slot.name === 'children' ? 'default' : slot.name) + (slot.params ? `(${params.join(', ')})` : '')
      return this.holding(tagNamed('template', [`slot="${name}"`]), this.slotContent(slot), {
        ...place,
        isGuarded: place.isGuarded || Boolean(slot.params),
      })
    })
  }

  /** The runtime gives a slot that is one `if` the value of its condition while that is false, 0 included. */
  private slotContent({ content }: Slot): Markup[] {
    const [first, zero, third] = content.length === 1 ? optionsOf(content[0]!) : []
    if (!first?.when || third || first.content.kind === 'text' || first.content.kind === 'value') return content
    if (zero)
      return zero.content.kind === 'value' && zero.content.isZero && !zero.when
        ? [{ kind: 'choice', options: [first] }]
        : content
    const when =
      this.reader.kindOf(first.when) & NUMBER ? conditional(not(first.when), literal(null), literal(true)) : first.when
    return [{ kind: 'choice', options: [{ ...first, when }] }]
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
  const value =
    only.kind === 'text'
      ? literal(only.text)
      : only.kind === 'value' && !element.attributes.some(({ name }) => !name)
        ? only.expr
        : undefined
  return {
    ...element,
    children: [],
    attributes: value ? [...element.attributes, { name: 'defaultValue', value }] : element.attributes,
  }
}
