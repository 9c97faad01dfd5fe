// The attributes of an element for Riot's own bindings. What those would set otherwise than React goes
// through a helper: one that gives the text, or else one that gets the element by `ref`.
import { BOOLEAN, NUMBER } from '../../../../core/analysis/components/value-kinds.js'
import { SEEN } from '../../../../core/analysis/components/value-search.js'
import { child } from '../../../../core/analysis/shapes.js'
import { isModuleConstant } from '../../../../core/analysis/source.js'
import { and, arrow, assignment, call, named, object, read, type Term } from '../../code/term.js'
import { echoesInput, isOnlyElementOf, isShownOnce, keepsOnlyElement } from '../../decide/fields.js'
import { isField, isFocusLeaf } from '../../decide/habits.js'
import { mayRestyle } from '../../decide/page-reads.js'
import { binary, conditional, fromSource, literal, type Expr } from '../../read/expr.js'
import type { Attribute, Element } from '../../read/markup.js'
import type { Conversion } from '../conversion.js'
import {
  attributesOf,
  bound,
  handlerOf,
  hintFor,
  htmlName,
  innerHtml,
  needsSpread,
  staticForm,
  stringRef,
  type Setting,
} from './attributes.js'
import { standsApart } from './beside-spread.js'
import { bind, fixed, type Binding } from './nodes.js'
import { styleAsText } from './style.js'

/** Those that both take as true or false. */
const FLAG =
  /^(allowfullscreen|autoplay|controls|default|disabled|(form)?novalidate|hidden|itemscope|loop|multiple|open|readonly|required|reversed|selected)$/
/** Those that only one of the two does, and those with a namespace. */
const UNEVEN =
  /^(muted|download|capture|inert|playsinline|async|defer|disable(pictureinpicture|remoteplayback)|visible|compact|ismap|no(resize|shade|wrap)|seamless|sortable|truespeed|typemustmatch|checked|default(Value|Checked))$|:/
const SPELLS_BOOLEANS = /^(data-|aria-|contenteditable|draggable|spellcheck|focusable|value)/
const TAKES_NO_TEXT = /^(checkbox|radio|submit|button|reset|hidden|image)$/

/** Where the browser would run a `javascript:` address. */
const LEADS_ON = /^(a|area) href$|^(iframe|embed) src$|^object data$/

/** Whether the start of an address is not written out, or is that of a script. */
function mayBeScript(value: Expr): boolean {
  if (value.kind === 'conditional') return mayBeScript(value.yes) || mayBeScript(value.no)
  let start = value.kind === 'source' ? value.path : undefined
  while (start?.isBinaryExpression({ operator: '+' })) start = child(start, 'left')
  const text =
    value.kind === 'literal'
      ? `${value.value}`
      : start?.isTemplateLiteral()
        ? start.node.quasis[0]!.value.raw
        : start?.isStringLiteral()
          ? start.node.value
          : ''
  return 'javascript:'.startsWith(text.trim().toLowerCase().slice(0, 11))
}

/** Whether a field of this type may show its value as a label, which has a default. */
function mayShowLabel(type: Expr): boolean {
  if (type.kind === 'conditional') return mayShowLabel(type.yes) || mayShowLabel(type.no)
  return type.kind === 'literal' && /^(submit|reset)$/.test(`${type.value}`)
}

class ElementBindings {
  private readonly bindings: Binding[] = []
  /** The functions that get the element. */
  private readonly refs: Term[] = []
  private ownRef?: Term
  /** The entries for `handle`. */
  private readonly handlers: [string, Term][] = []
  /** Attributes that are set by React's rules. */
  private readonly uneven: Attribute[] = []
  private readonly conversion: Conversion

  constructor(
    private readonly element: Element,
    private readonly setting: Setting,
  ) {
    this.conversion = setting.scope.conversion
  }

  private call(helper: string, name: string, ...given: Term[]): Term {
    return call(this.setting.scope.helper(`plugins/${helper}.js`, name), ...given)
  }

  private code({ name, value }: Attribute): Term {
    return bound(value, name!, this.setting)
  }

  /** Named attributes in a row as one object, and each spread as itself. */
  private objects(attributes: Attribute[]): Term[] {
    const { scope, isGuarded } = this.setting
    const groups: Term[] = []
    for (const { name, value, when } of attributes) {
      const use = {
        hint: name ? hintFor(name) : 'attributes',
        subject: this.setting.subject,
        isGuarded: isGuarded || Boolean(when),
        inObject: Boolean(name),
      }
      const isStringRef = name === 'ref' && value.kind === 'literal' && value.value
      const term = isStringRef ? stringRef(`${value.value}`, this.setting) : scope.place(value, use)
      const group = name ? object([name, term]) : term
      const last = groups.at(-1)
      if (when) groups.push(and(scope.place(when, { hint: 'isOn', isGuarded }), group))
      else if (name && last?.kind === 'object') last.entries.push([name, term])
      else groups.push(group)
    }
    return groups
  }

  build(): Binding[] {
    const attributes = attributesOf(this.element)
    const isCustom = this.element.name.includes('-')
    const hasSpread = attributes.some(needsSpread)
    const { scope } = this.setting
    for (const attribute of attributes) {
      const isLast = attributes.findLast(({ name }) => name === attribute.name) === attribute
      if (hasSpread && (isCustom || !standsApart(attribute, this.element, this.setting))) this.uneven.push(attribute)
      else if (isLast && isCustom) this.addCustom(attribute as Required<Attribute>)
      else if (isLast) this.add(attribute as Required<Attribute>)
    }
    if (this.uneven.length) {
      const helper =
        isCustom && !hasSpread
          ? scope.helper('plugins/custom-elements.js', 'properties')
          : hasSpread && scope.plain!.delegated.has(this.element.at)
            ? scope.helper('react/handle.js', 'spreadHandled')
            : scope.helper('plugins/attributes.js', 'spread')
      this.refs.unshift(call(helper, ...this.objects(this.uneven)))
    }
    // A field has its value by the time that its ref is called.
    if (this.ownRef) this.refs.push(this.ownRef)
    if (this.handlers.length)
      this.refs.push(call(this.setting.scope.helper('react/handle.js', 'handle'), object(...this.handlers)))
    const ref = this.refs.length > 1 ? this.call('combine', 'combine', ...this.refs) : this.refs[0]
    return ref ? [...this.bindings, bind('ref', ref)] : this.bindings
  }

  private addCustom(attribute: Required<Attribute>): void {
    const { name } = attribute
    if (/^(ref|className|style|id|on[A-Z]\w*|(data|aria)-.*)$/.test(name)) this.add(attribute)
    else this.uneven.push(attribute)
  }

  private add(attribute: Required<Attribute>): void {
    const { element, setting } = this
    const { value } = attribute
    const name = htmlName(attribute.name, element)
    if (/^on[A-Z]/.test(attribute.name)) return this.addHandler(attribute, name)
    if (name === 'ref') return void (this.ownRef = this.refOf(attribute))
    if (name === 'innerHTML')
      return void this.refs.push(this.call('inner-html', 'rawHtml', bound(innerHtml(value), 'html', setting)))
    if (name === 'autofocus') return this.addAutofocus(attribute)
    if (isField(element) && /^(value|checked|default(Value|Checked))$/.test(name)) return this.addField(attribute)
    const asHtml =
      /^(download|capture)$/.test(name) && value.kind === 'literal' && value.value === true
        ? fixed(name, '')
        : staticForm(name, value, element, setting)
    // On a host, Riot sets even fixed attributes by name.
    if (
      asHtml &&
      !(setting.isRoot && UNEVEN.test(name) && name !== 'xmlns:xlink' && !/^(download|capture)$/.test(name))
    )
      return void this.bindings.push(asHtml)
    if (name === 'style') return this.addStyle(attribute)
    const isAction = name === 'formaction' && this.conversion.facts.reactVersion > 18
    if (UNEVEN.test(name) || isAction) return void this.uneven.push(attribute)
    if (value.kind === 'literal' && typeof value.value !== 'string' && typeof value.value !== 'number') {
      if (value.value != null && SPELLS_BOOLEANS.test(name)) this.bindings.push(fixed(name, `${value.value}`))
      return
    }
    this.bindings.push(bind(name, this.text(attribute, name)))
  }

  /** The value of an ordinary attribute. */
  private text(attribute: Required<Attribute>, name: string): Term {
    const { reader } = this.setting
    const { value } = attribute
    const seen = this.conversion.decisions.habits.seenIn(reader, value)
    if (FLAG.test(name))
      return seen & ~(SEEN.boolean | SEEN.opaque) ? call(named('Boolean'), this.code(attribute)) : this.code(attribute)
    if (this.conversion.facts.reactVersion > 18 && LEADS_ON.test(`${this.element.name} ${name}`) && mayBeScript(value))
      return this.call('addresses', 'safeAddress', this.code(attribute))
    // React 19 leaves an empty source out.
    if (
      name === 'src' &&
      this.conversion.facts.reactVersion > 18 &&
      !(value.kind === 'source' && isModuleConstant(value.path))
    )
      return this.code({ name, value: binary('||', value, literal(null)) })
    if (!(seen & (SPELLS_BOOLEANS.test(name) ? SEEN.object : SEEN.object | SEEN.boolean))) return this.code(attribute)
    const choice =
      value.kind === 'source' && value.path.isLogicalExpression({ operator: '&&' }) && !SPELLS_BOOLEANS.test(name)
        ? value
        : undefined
    const [test, shown] = ['left', 'right'].map((key) => choice && fromSource(child(choice.path, key), choice.env))
    const isChoice =
      test &&
      shown?.kind === 'literal' &&
      typeof shown.value === 'string' &&
      (name === 'class' ? reader.kindOf(test) !== NUMBER : reader.kindOf(test) === BOOLEAN)
    if (isChoice) return this.code({ name: attribute.name, value: conditional(test, shown, literal(null)) })
    if (SPELLS_BOOLEANS.test(name)) return call(read(this.code(attribute), 'toString', true))
    return this.call('text', 'attributeText', this.code(attribute))
  }

  private addHandler(attribute: Required<Attribute>, given: string): void {
    const { habits } = this.conversion.decisions
    if (this.setting.scope.plain!.delegated.has(this.element.at))
      return void this.handlers.push([given.slice('on'.length), handlerOf(attribute, this.element, this.setting)])
    let name = given
    // Handlers of one event share a batch, so a field uses the event that those around it hear.
    if (name === 'onchange' && habits.hearsChanges) name = 'oninput'
    if (habits.hearsFocus || !isFocusLeaf(this.element))
      name = { onfocus: 'onfocusin', onblur: 'onfocusout' }[name] ?? name
    this.bindings.push(bind(name, handlerOf(attribute, this.element, this.setting)))
  }

  private refOf(attribute: Required<Attribute>): Term {
    const { value } = attribute
    const isString = value.kind === 'literal' && typeof value.value === 'string'
    const code = isString ? stringRef(`${value.value}`, this.setting) : this.code(attribute)
    const path = value.kind === 'source' && isShownOnce(value.path, this.setting.reader) ? value.path : undefined
    if (path && isOnlyElementOf(path, this.setting.reader) && code.kind === 'name') {
      const node = code.name === 'node' ? 'element' : 'node'
      return arrow([node], assignment(read(code, 'current'), named(node)))
    }
    return path && keepsOnlyElement(path, this.setting.reader) ? code : this.call('refs', 'refTo', code)
  }

  private addAutofocus(attribute: Required<Attribute>): void {
    const { value } = attribute
    if (value.kind !== 'literal') this.refs.push(this.call('autofocus', 'autofocusIf', this.code(attribute)))
    else if (value.value) this.refs.push(this.setting.scope.helper('plugins/autofocus.js', 'autofocus'))
  }

  private addStyle(attribute: Required<Attribute>): void {
    if (mayRestyle(this.conversion.facts, this.element)) return void this.uneven.push(attribute)
    const text = styleAsText(attribute.value, this.setting)
    this.bindings.push(text ?? bind('style', this.call('style', 'styleText', this.code(attribute))))
  }

  private addField(attribute: Required<Attribute>): void {
    const { element, setting } = this
    const { name, value } = attribute
    const type = element.attributes.findLast((other) => other.name === 'type')?.value
    if (name.startsWith('default'))
      return void this.refs.push(this.call('field-defaults', name.replace('default', 'start'), this.code(attribute)))
    // Only the element knows which of the two it shows.
    if (type && type.kind !== 'literal' && element.attributes.some((other) => other.name === 'checked'))
      return void this.uneven.push(attribute)
    if (name === 'checked') return void this.refs.push(this.call('fields', 'keepChecked', this.code(attribute)))
    if (element.name === 'select')
      return void this.refs.push(this.call('controlled', 'keepSelected', this.code(attribute)))
    if (type && mayShowLabel(type) && value.kind !== 'literal') return void this.uneven.push(attribute)
    if (type?.kind === 'literal' && TAKES_NO_TEXT.test(`${type.value}`))
      return void this.bindings.push(staticForm(name, value, element, setting) ?? bind('value', this.code(attribute)))
    const isEchoed =
      !setting.isRoot &&
      !this.conversion.decisions.habits.readsValueAttribute &&
      echoesInput(element, value, setting.reader, this.conversion.plans)
    if (isEchoed) this.bindings.push(bind('value', this.code(attribute)))
    else this.refs.push(this.call('fields', 'keepValue', this.code(attribute)))
  }
}

export const plainAttributes = (element: Element, setting: Setting): Binding[] =>
  new ElementBindings(element, setting).build()
