// Prints the parts of a tag's script that a component's function becomes: its methods and `derive`.
import type { Binding, NodePath } from '@babel/traverse'
import { PromptCalls } from '../../../../core/analysis/components/prompt-calls.js'
import { property, quote } from '../../../../core/analysis/names.js'
import {
  attributeHolding,
  child,
  childList,
  elementName,
  isFunctionNode,
  runsAtOnce,
  thisOwnerAt,
} from '../../../../core/analysis/shapes.js'
import { bindingAt, isWithin, nameAt } from '../../../../core/analysis/source.js'
import { contains } from '../../../../core/syntax/walk.js'
import { onlyKeepsElement } from '../../decide/fields.js'
import type { Plain } from '../../decide/means.js'
import { slotId } from '../../decide/means.js'
import { leavesOf } from '../../decide/spots.js'
import { isSharedVariable, variablesRead } from '../../read/methods.js'
import type { Roles } from '../../read/roles.js'
import { joinsEarlier } from '../../read/setter-rows.js'
import { printExpr, primary, type Printer, type Rule } from '../code.js'
import type { Output } from '../output.js'
import type { Owner, TemplateScope } from '../template/scope.js'
import { needsScript } from '../template/scope.js'
import { printOnce } from './derived.js'
import { unreadProps } from './unread-props.js'

const access = (holder: string, key?: string): string =>
  key === undefined
    ? holder
    : printExpr({ kind: 'member', object: { kind: 'name', name: 'props' }, key }, () => primary(holder)).text

/** For a test of a slot that has moved from the template to the script. */
export const slotTests =
  (plain: Plain | undefined): Rule =>
  (path) => {
    const slot = plain?.slots.tests.get(path.node)
    return slot && `this.hasSlot(${quote(slotId(slot))})`
  }

/** `const { a, b } = holder` for each holder, as the first statements of a function. */
class Preamble {
  private readonly holders = new Map<string, Map<string, string>>()

  add(holder: string, key: string, name: string): string {
    this.holders.set(holder, (this.holders.get(holder) ?? new Map()).set(name, key))
    return name
  }

  print(): string {
    return [...this.holders]
      .map(
        ([holder, names]) =>
          `const { ${[...names].map(([name, key]) => property(key, name)).join(', ')} } = ${holder};`,
      )
      .join('\n')
  }
}

/** The methods of one tag, and the ways to reach its props, state and derived values from them. */
export class Members {
  readonly methods: string[] = []
  /** The setters that are passed on, and so need a method each. */
  readonly setters = new Map<string, string>()
  scope!: TemplateScope
  private readonly plain?: Plain

  /** `render` is the function whose variables have `roles`. */
  constructor(
    private readonly render: NodePath,
    private readonly roles: Roles,
    private readonly base: Printer,
  ) {
    this.plain = base.output.plain
  }

  /** The name under which the tag has its `props` or its `state`. */
  private nameOf(kind: string): string {
    return kind === 'props' ? (this.plain?.holder ?? kind) : kind
  }

  private onTag(kind: string): string {
    return kind === 'derived' && this.plain ? 'this' : `this.${this.nameOf(kind)}`
  }

  /** `set({ key: value })`, for a call of a setter. Setters that are called in a row share one. */
  private printSet(path: NodePath, printer: Printer, prefix: string): string | undefined {
    const entryAt = (call: NodePath): [string, NodePath | undefined] | undefined => {
      const binding = call.isCallExpression() ? bindingAt(child(call, 'callee')) : undefined
      const role = binding && this.roles.get(binding)
      const [value] = role ? childList(call, 'arguments') : []
      return role?.kind === 'setter' && !value?.isSpreadElement() ? [role.key, value] : undefined
    }
    const inRow = (statement: NodePath): ReturnType<typeof entryAt> =>
      statement.node && statement.isExpressionStatement() ? entryAt(child(statement, 'expression')) : undefined
    let entries = [entryAt(path)]
    if (path.inList && inRow(path)) {
      let first = path
      const { facts, source } = printer.output.conversion
      const joins = (statement: NodePath): boolean => joinsEarlier(facts, source, statement)
      while (inRow(first.getPrevSibling()) && joins(first)) first = first.getPrevSibling()
      entries = [inRow(first)]
      for (let next = first.getNextSibling(); inRow(next) && joins(next); next = next.getNextSibling())
        entries.push(inRow(next))
      if (new Set(entries.map((entry) => entry![0])).size < entries.length) return undefined
      if (first !== path) return ''
    }
    if (!entries[0]) return undefined
    const values = entries.map((entry) => {
      const text = entry![1] ? printer.print(entry![1]) : 'undefined'
      return printer.settings.oneLine ? `${entry![0]}: ${text}` : property(entry![0], text)
    })
    const isDirect = this.plain?.state === 'direct'
    // Riot does not bind `update`.
    if (isDirect && !prefix && this.scope.hasVariables) return needsScript()
    return `${prefix}${isDirect ? 'update' : 'set'}({ ${values.join(', ')} })${path.isStatement() ? ';' : ''}`
  }

  private memberName(binding: Binding): string | undefined {
    const role = this.roles.get(binding)
    if (role?.kind === 'setter') this.setters.set(role.name, role.key)
    return role && 'name' in role ? role.name : undefined
  }

  readonly inTemplate: Rule = (path, printer) => {
    const binding = bindingAt(path)
    const role = binding && this.roles.get(binding)
    if (!role) return this.printSet(path, printer, '')
    return 'name' in role ? this.memberName(binding) : access(this.nameOf(role.kind), role.key)
  }

  /**
   * For code in the function `fn` of the tag. `holderAt` says how a use reaches `props` or `state`, or gives
   * nothing if it has to use a copy that the function takes as it starts.
   */
  private rule(
    fn: NodePath,
    preamble: Preamble,
    holderAt: (use: NodePath, name: string) => string | undefined,
    declared: (binding: Binding) => boolean,
  ): Rule {
    const hasThis = (use: NodePath): boolean => {
      const owner = thisOwnerAt(use)
      return !owner || owner === fn || !isWithin(owner.node, fn.node)
    }
    return (path, printer) => {
      const binding = bindingAt(path)
      if (!binding)
        return (path.isCallExpression() || path.isExpressionStatement()) && hasThis(path)
          ? this.printSet(path, printer, 'this.')
          : undefined
      if (declared(binding)) return undefined
      const [name, role] = [nameAt(path), this.roles.get(binding)]
      if (role && 'name' in role)
        return hasThis(path)
          ? `this.${this.memberName(binding)}`
          : preamble.add('this', this.memberName(binding)!, name)

      const isDerived =
        !role && fn !== this.render && binding.kind !== 'local' && isWithin(binding.scope.block, this.render.node)
      if (!role && !isDerived) return undefined
      if (isDerived) printer.output.conversion.used.add(binding)
      const [kind, key] = role
        ? [role.kind, role.key]
        : ['derived', this.scope.provide(binding, name, name, { binding })]
      const holder = holderAt(path, kind)
      if (holder && (hasThis(path) || !holder.startsWith('this'))) return access(holder, key)
      return key === undefined
        ? preamble.add('this', this.nameOf(kind), name)
        : preamble.add(this.onTag(kind), key, name)
    }
  }

  /** For code that runs before the first update, or outside any function of the component. */
  direct(): Printer {
    return this.base.with(
      this.rule(
        this.render,
        new Preamble(),
        (_, kind) => this.onTag(kind),
        () => false,
      ),
    )
  }

  /** For expressions that are evaluated after each update. */
  afterUpdate(path: NodePath): string {
    return this.base
      .with(
        this.rule(
          path,
          new Preamble(),
          (_, kind) => this.onTag(kind),
          () => false,
        ),
      )
      .print(path)
  }

  /** The parameters and the body of a function of the component, for use with the tag as `this`. */
  printFunction(
    fn: NodePath,
    adapt = (printer: Printer): Printer => printer,
    leading = (): string[] => [],
  ): [params: string, body: string] {
    const { source, conversion } = this.base.output
    // What runs later has to see the values that its render had, so those are copied first.
    const runsLater =
      (fn.node as { async?: boolean }).async ||
      contains(fn.node, (node) => node !== fn.node && isFunctionNode(node) && !runsAtOnce(source.pathOf(node)))
    const preamble = new Preamble()
    const isOwn = (binding: Binding): boolean => isWithin(binding.identifier, fn.node) && binding.path !== fn
    const printer = adapt(
      this.base.with(this.rule(fn, preamble, (_, kind) => (runsLater ? undefined : this.onTag(kind)), isOwn)),
    )
    const params = childList(fn, 'params').map((param) => printer.print(param))
    const body = child(fn, 'body')
    const attribute = attributeHolding(fn)
    const isIgnored = attribute && elementName(attribute.parent)
    const code = body.isBlockStatement()
      ? printer.copy(body).slice(1, -1)
      : `\n${isIgnored ? '' : 'return '}(${printer.print(body)});\n`
    return [[...leading(), ...params].join(', '), `{\n${conversion.later(() => preamble.print())}${code}}`]
  }

  printMethod(
    name: string,
    fn: NodePath,
    ...settings: [adapt?: (printer: Printer) => Printer, leading?: () => string[]]
  ): string {
    const { async, generator } = fn.node as { async?: boolean; generator?: boolean }
    const [params, body] = this.printFunction(fn, ...settings)
    return `${async ? 'async ' : ''}${generator ? '*' : ''}${name}(${params}) ${body}`
  }

  /** A plain template reads the tag's latest values, and React's function saw those of its own render. */
  readonly outlivesUpdate: Owner['outlivesUpdate'] = (fn, env) => {
    if (runsAtOnce(fn)) return false
    const { facts, source } = this.base.output.conversion
    const changes = (binding: Binding): boolean => {
      const alias = env.aliases.get(binding)
      return alias ? leavesOf(alias).length > 0 : !('name' in (this.roles.get(binding) ?? {}))
    }
    // A helper that was inlined from outside has only its parameters.
    const owner = isWithin(fn.node, this.render.node)
      ? this.render
      : (fn.findParent((around) => around.isFunction() && !around.getFunctionParent()) ?? this.render)
    const reads = variablesRead(fn, owner, source).filter(({ binding }) => changes(binding))
    return reads.length > 0 && !new PromptCalls(facts, source, false, true).isPrompt(fn)
  }

  /** Makes a method of a function that is written in the markup, if it is only ever called promptly. */
  readonly addMethod: Owner['addMethod'] = (fn, name, adapt, leading) => {
    const { facts, source } = this.base.output.conversion
    const derived = variablesRead(fn, this.render, source).filter(({ binding }) => !this.roles.has(binding))
    if (derived.some(({ binding }) => isSharedVariable(binding, this.render))) return false
    if (!onlyKeepsElement(fn) && !new PromptCalls(facts, source, false).isPrompt(fn)) return false
    this.methods.push(this.printMethod(name, fn, adapt, leading))
    return true
  }

  /** The printer for `derive`, and what makes that method of a printed body. */
  derive(statements: NodePath[], pattern?: NodePath): [Printer, (body: string) => Derive] {
    const { conversion } = this.base.output
    const preamble = new Preamble()
    const isHidden = (scope: NodePath['scope'], kind: string): boolean => {
      const binding = scope.getBinding(this.nameOf(kind))
      const role = binding && this.roles.get(binding)
      return Boolean(binding) && !(role?.kind === kind && !('key' in role && role.key !== undefined))
    }
    const hasParams = !['props', 'state'].some((name) => isHidden(this.render.scope, name))
    const used = new Set<string>()
    const holderAt = (use: NodePath, kind: string): string | undefined =>
      hasParams && !isHidden(use.scope, kind) ? (used.add(kind), this.nameOf(kind)) : undefined
    const isDeclared = ({ identifier }: Binding): boolean =>
      [...statements, ...(pattern ? [pattern] : [])].some(({ node }) => isWithin(identifier, node))
    const printer = this.base
      .with(this.rule(this.render, preamble, holderAt, isDeclared))
      .with(slotTests(this.plain))
      .with(unreadProps(this.render))
    const unpacking =
      pattern && `const ${printer.print(pattern)} = ${holderAt(pattern, 'props') ?? this.onTag('props')};\n`

    const wrap = (body: string): Derive => {
      const kinds = (): string[] => (used.has('state') ? ['props', 'state'] : used.has('props') ? ['props'] : [])
      const unlessEmpty = (print: () => string): string =>
        conversion.later(() => (conversion.fill(body).trim() ? print() : ''))
      const call = (): string =>
        `this.derive(${kinds()
          .map((kind) => this.onTag(kind))
          .join(', ')});`
      const method = (): string =>
        `derive(${kinds()
          .map((kind) => this.nameOf(kind))
          .join(', ')}) {\n${[preamble.print(), (unpacking ?? '') + body].filter(Boolean).join('\n')}\n},`
      if (!this.plain) return { members: unlessEmpty(method), call: '' }
      return {
        members: unlessEmpty(() => `onBeforeUpdate() {\n${call()}\n},\n${method()}`),
        call: `${conversion.later(() => printOnce(this.scope))}\n${unlessEmpty(call)}`,
      }
    }
    return [printer, wrap]
  }
}

/** Compat calls `derive` before each draw. A plain tag does so itself, and `call` goes into its `onBeforeMount`. */
export interface Derive {
  members: string
  call: string
}

/** `onBeforeMount`, if any of its lines comes to something. */
export function printBeforeMount({ conversion }: Output, lines: string[], params = ''): string {
  const body = lines.join('\n')
  return conversion.later(() => (conversion.fill(body).trim() ? `onBeforeMount(${params}) {\n${body}\n},` : ''))
}
