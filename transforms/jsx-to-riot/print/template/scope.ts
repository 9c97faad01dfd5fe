// The names that a template can use. An expression stays in the template if it can, and else moves to the script,
// which provides it under a name.
import type { Binding, NodePath } from '@babel/traverse'
import {
  capitalised,
  freeName,
  quote,
  TAG_MEMBERS,
  TEMPLATE_GLOBALS,
  wordsOf,
} from '../../../../core/analysis/names.js'
import {
  attributeHolding,
  attributeName,
  child,
  childList,
  closureAround,
  elementName,
  isMember,
} from '../../../../core/analysis/shapes.js'
import { bindingAt, isTopLevel, isVariable, nameAt, valueOf } from '../../../../core/analysis/source.js'
import { isJsx } from '../../../../core/syntax/jsx.js'
import { PLUGIN_MEMBERS, slotId, type Plain } from '../../decide/means.js'
import { leavesOf } from '../../decide/spots.js'
import { hasEffect } from '../../read/aliases.js'
import type { Env, Expr, Variable } from '../../read/expr.js'
import { ASSIGNMENT, atLeast, primary, printExpr, type Code, type Printer, type Rule } from '../code.js'
import { endsBatch, eventMembers, isCopiedEvent, isWritten, lengthOfList, readsNeighbour } from '../common-rules.js'
import { standInAt } from '../stand-ins.js'
import { kitExportAt } from './local-names.js'
import { isRiotSafe } from './riot-safe.js'

const LONGEST_IN_TEMPLATE = 80

class NeedsScript extends Error {}
const NEEDS_SCRIPT = new NeedsScript()

/** For a rule of the template that meets code which only a script can hold. */
export function needsScript(): never {
  throw NEEDS_SCRIPT
}

/** The script that a template belongs to. */
export interface Owner {
  /** Prints code where the script provides names. */
  script: Printer
  /** The names that the tag has already. */
  reserved: Iterable<string>
  /** Whether a module's constant can be a member of the tag, which is plainer than providing it on each update. */
  takesMembers?: boolean
  /** What stands before a provided name in the template. */
  prefix?: string
  /** How the template writes what the owner has its own way to reach: props, state, methods. */
  rule?: (path: NodePath, printer: Printer, scope: TemplateScope) => Code | string | undefined
  /** Whether a function may run after the next update, and has to see the values of this one. */
  outlivesUpdate?: (fn: NodePath, env: Env) => boolean
  /** Makes a method of a handler, if that keeps its behaviour. */
  addMethod?: (fn: NodePath, name: string, printer: (base: Printer) => Printer, params: () => string[]) => boolean
}

export interface Provided {
  name: string
  code: string
  binding?: Binding
  isMember: boolean
  /** Whether it never changes, so that a plain tag sets it once. */
  isConstant?: boolean
  /** The views that use it; `undefined` among them stands for any. */
  views: Set<string | undefined>
}

export interface Use {
  /** A name for the expression, should it move to the script. */
  hint: string
  /** Whether it is only evaluated under a condition. */
  isGuarded: boolean
  /** Whether it is the value of a property, where Riot's compiler takes less. */
  inObject?: boolean
}

export class TemplateScope {
  readonly provided = new Map<unknown, Provided>()
  /** The variables that the printed code has used. */
  readonly usedVariables = new Set<Variable>()
  /** The code for each component that is a value, by its name in the template. */
  readonly components = new Map<string, string>()
  /** The code that has moved to the script, other than methods. */
  readonly moved: NodePath[] = []
  readonly plain?: Plain
  private readonly taken: Set<string>
  private readonly variables = new Map<Variable, string>()
  private readonly variableNames = new Set<string>()

  constructor(readonly owner: Owner) {
    this.plain = owner.prefix ? undefined : owner.script.output.plain
    const own = this.plain ? [...PLUGIN_MEMBERS, ...this.plain.received] : ['show']
    this.taken = new Set([...owner.reserved, ...own, 'props', 'slots', 'ifZero', 'view'])
  }

  /** Whether the template is inside an `each` or a slot with props, where a name is called on another `this`. */
  get hasVariables(): boolean {
    return this.variables.size > 0
  }

  /** Makes an export of the runtime a member of the tag. Returns its name there. */
  helper(file: string, name: string): string {
    const key = `${file}#${name}`
    // No other member can have this name.
    const isReserved = TAG_MEMBERS.has(name)
    if (!this.provided.has(key)) {
      const code = this.owner.script.output.need(file, name)
      this.provided.set(key, { name: isReserved ? name : this.claim(name), code, isMember: true, views: new Set() })
    }
    return (this.owner.prefix ?? '') + this.provided.get(key)!.name
  }

  /** Registers a component that is a value with this tag alone. Returns its name in the template. */
  component(name: string, value: string, isReactTag = false): string {
    const { script } = this.owner
    const maker = isReactTag
      ? script.output.need('react/react-tag.js', 'reactTag')
      : script.output.need('compat/as-component.js', 'asComponent')
    const code = `${maker}(${value})`
    const words = wordsOf(name)
    const isTaken = (tag: string): boolean =>
      script.output.conversion.facts.tags.has(tag) || (this.components.get(tag) ?? code) !== code
    const own = words.join('-')
    const tag = freeName(words.length > 1 && !isTaken(own) ? own : `the-${own}`, isTaken, '-')
    this.components.set(tag, code)
    return tag
  }

  /** The helper that shows a value among other text. */
  get show(): string {
    if (this.plain) return this.helper('plugins/text.js', 'show')
    return [...this.owner.reserved].includes('show') ? '$show' : 'show'
  }

  private isTaken(name: string): boolean {
    return this.taken.has(name) || TEMPLATE_GLOBALS.has(name)
  }

  /** Runs `print` with template variables in scope, and gives it their names. */
  withVariables<T>(variables: Variable[], print: (names: string[]) => T, given?: string[]): T {
    for (const [at, variable] of variables.entries()) {
      const name =
        given?.[at] ??
        freeName(variable.wanted, (other) => this.isTaken(other) || [...this.variables.values()].includes(other))
      this.variables.set(variable, name)
      this.variableNames.add(name)
    }
    const result = print(variables.map((variable) => this.variables.get(variable)!))
    for (const variable of variables) this.variables.delete(variable)
    return result
  }

  /** A plain tag keeps all that its script provides as members. */
  private claim(wanted: string, isMember = Boolean(this.plain)): string {
    const isTaken = (name: string): boolean =>
      this.isTaken(name) || this.variableNames.has(name) || (isMember && TAG_MEMBERS.has(name))
    const name = freeName(wanted, isTaken)
    this.taken.add(name)
    return name
  }

  /** Has the script provide `code`, once for each `key`. Returns the name that it gets. */
  provide(
    key: unknown,
    wanted: string,
    code: string,
    { view, binding, isMember = false, isConstant }: Partial<Provided> & { view?: string } = {},
  ): string {
    if (!this.provided.has(key))
      this.provided.set(key, {
        name: this.claim(
          binding && (this.isTaken(wanted) || (this.plain && TAG_MEMBERS.has(wanted)))
            ? `own${capitalised(wanted)}`
            : wanted,
        ),
        code,
        binding,
        isMember,
        isConstant,
        views: new Set(),
      })
    const entry = this.provided.get(key)!
    entry.views.add(view)
    entry.isMember &&= isMember && !TAG_MEMBERS.has(entry.name)
    return (this.owner.prefix ?? '') + entry.name
  }

  print(expr: Expr, use: Use): Code {
    return printExpr(
      expr,
      (leaf, isGuarded) => {
        if (leaf.kind === 'source')
          return (
            this.inTemplate(leaf.path, leaf.env, { ...use, isGuarded }) ??
            this.inScript(leaf.path, leaf.env, { ...use, isGuarded })
          )
        if (leaf.kind === 'variable') return primary(this.nameOf(leaf.variable))
        return primary(leaf.name === 'props' ? (this.plain?.holder ?? 'props') : leaf.name)
      },
      use.isGuarded,
    )
  }

  private nameOf(variable: Variable): string {
    this.usedVariables.add(variable)
    return this.variables.get(variable)!
  }

  private inTemplate(path: NodePath, env: Env, use: Use): Code | undefined {
    const { source } = this.owner.script.output
    const hasComment = source.script.ast.comments?.some(
      ({ start, end }) => start! > path.node.start! && end! < path.node.end!,
    )
    if (hasComment || hasEffect(source, path.node)) return undefined
    const known = new Set(this.provided.keys())
    const locals = new Set<Binding>()
    // Printing these for the script has effects, so it waits until the expression is sure to stay.
    const outside = new Map<unknown, NodePath>()
    const used = this.usedVariables.size
    const rules = [lengthOfList, eventMembers, this.templateRule(locals, outside)]
    let code: Code | undefined
    try {
      code = this.owner.script
        .using({ rules, env, outer: undefined, oneLine: true, nameOf: (variable) => this.nameOf(variable) })
        .code(path)
    } catch (error) {
      if (!(error instanceof NeedsScript)) throw error
    }

    const hidesName = [...locals].some(
      ({ identifier: { name } }) =>
        /^(props|state|set|update)$/.test(name) || (this.owner.rule && [...this.owner.reserved].includes(name)),
    )
    const isLong =
      (code?.text.length ?? 0) > LONGEST_IN_TEMPLATE &&
      (path.isFunction() || (!use.isGuarded && used === this.usedVariables.size))
    if (code && !hidesName && !isLong && isRiotSafe(use.inObject ? `{ a: ${atLeast(code, ASSIGNMENT)} }` : code.text)) {
      for (const [key, use] of outside) this.provided.get(key)!.code = this.owner.script.print(use)
      return code
    }
    for (const [key, { name }] of this.provided)
      if (!known.has(key) && this.provided.delete(key)) this.taken.delete(name)
    return undefined
  }

  private templateRule(locals: Set<Binding>, outside: Map<unknown, NodePath>): Rule {
    return (path, printer) => {
      const { view } = printer.settings.env
      const slot = this.plain?.slots.tests.get(path.node)
      if (slot) return `hasSlot(${quote(slotId(slot))})`
      if (path.isArrowFunctionExpression()) {
        if (this.plain && this.owner.outlivesUpdate?.(path, printer.settings.env)) return needsScript()
        for (const binding of Object.values(path.scope.bindings)) locals.add(binding)
        return printArrow(path, printer)
      }
      if (
        isJsx(path.node) ||
        printer.output.source.isHookCall(path.node) ||
        path.isFunction() ||
        path.isClass() ||
        path.isAssignmentExpression() ||
        path.isUpdateExpression()
      )
        return needsScript()
      const own = this.owner.rule?.(path, printer, this)
      if (own !== undefined) return own
      if (
        path.isThisExpression() ||
        readsNeighbour(path) ||
        isCopiedEvent(path, printer.output) ||
        endsBatch(path, printer.output)
      )
        return needsScript()
      if (!isVariable(path) && !isMember(path) && !path.isJSXMemberExpression()) return undefined

      const isCalled = path.key === 'callee' && this.owner.takesMembers
      const standIn = standInAt(path, printer.output)
      if (standIn) return this.provide(standIn, standIn, standIn, { view, isMember: isCalled })
      const exported = kitExportAt(printer.output.source, path)
      if (exported) {
        outside.set(exported.key, path)
        return this.provide(exported.key, exported.name, exported.name, { view, isConstant: true })
      }
      if (!isVariable(path)) return undefined
      const [name, binding] = [nameAt(path), bindingAt(path)]
      if (!binding)
        return name === 'require' || name === 'arguments'
          ? needsScript()
          : TEMPLATE_GLOBALS.has(name)
            ? name
            : `window.${name}`
      if (locals.has(binding)) return name
      const origin = printer.output.source.originOf(path)
      const isConstant = !binding.constantViolations.length && (origin?.kind !== 'binding' || origin.binding.constant)
      // A function in the template would see the value of the update, and not the latest.
      if (!isConstant && (locals.size || isWritten(path) || closureAround(path) !== closureAround(binding.path)))
        return needsScript()
      // Riot binds the functions among a tag's members, which loses their own properties.
      const value =
        origin?.kind === 'binding' ? valueOf(origin.binding) : origin?.kind === 'expression' ? origin.path : undefined
      const isData =
        origin?.kind === 'module' || Boolean(value && /^(Object|Array|New)Expression$|Literal$/.test(value.type))
      // Riot binds a member by calling its `bind`.
      const isBindable =
        isCalled && !printer.output.conversion.decisions.habits.mayHaveOwnBind(printer.output.source, path)
      const asMember = this.owner.takesMembers && isConstant && isTopLevel(binding) && (isBindable || isData)
      outside.set(binding, path)
      return this.provide(binding, name, name, {
        view,
        binding,
        isMember: asMember,
        isConstant: isConstant && isTopLevel(binding),
      })
    }
  }

  private inScript(path: NodePath, env: Env, { hint, isGuarded }: Use): Code {
    const used = new Set<Variable>()
    // Markup that is lifted out of inlined code also sees the variables of that code.
    const printer = (base: Printer): Printer =>
      base.using({
        env,
        outer: base.settings.env.aliases.size ? base : undefined,
        nameOf: (variable) => (used.add(variable), this.nameOf(variable)),
      })
    const params = (): string[] =>
      [...this.variables].filter(([variable]) => used.has(variable)).map(([, name]) => name)

    if (path.isFunction() && this.owner.addMethod) {
      const name = this.claim(hint, true)
      if (this.owner.addMethod(path, name, printer, params)) {
        const own = childList(path, 'params')
        const given =
          own.length === 1 && !own[0]!.isRestElement()
            ? [freeName('event', (other) => params().includes(other))]
            : own.length
              ? ['...values']
              : []
        const call = `${name}(${[...params(), ...given].join(', ')})`
        return params().length ? { text: `(${given.join()}) => ${call}`, precedence: ASSIGNMENT } : primary(name)
      }
      this.taken.delete(name)
    }
    // The same test is printed for each branch that it guards.
    const code = printer(this.owner.script).print(path)
    this.moved.push(path, ...[...env.aliases.values()].flatMap(leavesOf).map((leaf) => leaf.path))
    const isLazy = params().length > 0 || (isGuarded && !path.isFunction())
    const provided = isLazy ? `(${params().join(', ')}) => (${code})` : code
    const name = this.provide(
      hasEffect(this.owner.script.output.source, path.node) ? {} : `${env.view} ${provided}`,
      hint,
      provided,
      { view: env.view },
    )
    return primary(isLazy ? `${name}(${params().join(', ')})` : name)
  }
}

/** An arrow whose block is one call needs no block, where nothing reads its result. */
function printArrow(arrow: NodePath, printer: Printer): Code | string | undefined {
  const body = child(arrow, 'body')
  if (!body.isBlockStatement()) return undefined
  const [only, second] = childList(body, 'body')
  const attribute = attributeHolding(arrow)
  const isHandler = attribute && elementName(attribute.parent) && /^on[A-Z]/.test(attributeName(attribute.node) ?? '')
  if (second || !only?.isExpressionStatement() || !isHandler || (arrow.node as { async?: boolean }).async)
    return needsScript()
  const params = childList(arrow, 'params').map((param) => printer.print(param))
  return {
    text: `(${params.join(', ')}) => ${printer.print(child(only, 'expression'))}`,
    precedence: ASSIGNMENT,
  }
}
