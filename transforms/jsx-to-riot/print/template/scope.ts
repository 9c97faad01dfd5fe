// The names that a template can use. An expression stays in the template if it can, and else moves to the script,
// which provides it under a name.
import type { Binding, NodePath } from '@babel/traverse'
import { isJsx } from '../../../../syntax/jsx.js'
import { capitalised, freeName, TAG_MEMBERS, TEMPLATE_GLOBALS } from '../../../../analysis/names.js'
import { hasEffect } from '../../read/aliases.js'
import type { Env, Expr, Variable } from '../../read/expr.js'
import { attributeHolding, child, childList, closureAround, elementName, isHookCall, isMember } from '../../../../analysis/shapes.js'
import { bindingAt, isTopLevel, isVariable, nameAt, valueOf } from '../../../../analysis/source.js'
import { ASSIGNMENT, atLeast, primary, printExpr, type Code, type Printer, type Rule } from '../code.js'
import { eventMembers, isWritten, lengthOfList, readsNeighbour } from '../common-rules.js'
import { isRiotSafe } from './riot-safe.js'
import { standInAt } from '../stand-ins.js'

const LONGEST_IN_TEMPLATE = 80
/** What a rule of the template gives for code that only a script can hold. */
export const SCRIPT_ONLY = '\ufdd2'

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
  /** Makes a method of a handler, if that keeps its behaviour. */
  addMethod?: (fn: NodePath, name: string, printer: (base: Printer) => Printer, params: () => string[]) => boolean
}

export interface Provided {
  name: string
  code: string
  binding?: Binding
  isMember: boolean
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
  private readonly taken: Set<string>
  private readonly variables = new Map<Variable, string>()
  private readonly variableNames = new Set<string>()

  constructor(readonly owner: Owner) {
    this.taken = new Set([...owner.reserved, 'props', 'slots', 'show', 'ifZero', 'view'])
  }

  /** The helper that shows a value among other text. */
  get show(): string {
    return [...this.owner.reserved].includes('show') ? '$show' : 'show'
  }

  private isTaken(name: string): boolean {
    return this.taken.has(name) || TEMPLATE_GLOBALS.has(name)
  }

  /** Runs `print` with template variables in scope, and gives it their names. */
  withVariables<T>(variables: Variable[], print: (names: string[]) => T): T {
    for (const variable of variables) {
      const name = freeName(
        variable.wanted,
        (other) => this.isTaken(other) || [...this.variables.values()].includes(other),
      )
      this.variables.set(variable, name)
      this.variableNames.add(name)
    }
    const result = print(variables.map((variable) => this.variables.get(variable)!))
    for (const variable of variables) this.variables.delete(variable)
    return result
  }

  private claim(wanted: string, isMember = false): string {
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
    { view, binding, isMember = false }: Partial<Provided> & { view?: string } = {},
  ): string {
    if (!this.provided.has(key))
      this.provided.set(key, {
        name: this.claim(binding && this.isTaken(wanted) ? `own${capitalised(wanted)}` : wanted),
        code,
        binding,
        isMember,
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
        return primary(leaf.kind === 'name' ? leaf.name : this.nameOf(leaf.variable))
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
    if (hasComment || hasEffect(path.node)) return undefined
    const known = new Set(this.provided.keys())
    const locals = new Set<Binding>()
    // Printing these for the script has effects, so it waits until the expression is sure to stay.
    const outside = new Map<Binding, NodePath>()
    const used = this.usedVariables.size
    const rules = [lengthOfList, eventMembers, this.templateRule(locals, outside)]
    const code = this.owner.script
      .using({ rules, env, outer: undefined, oneLine: true, nameOf: (variable) => this.nameOf(variable) })
      .code(path)

    const hidesName = [...locals].some(
      ({ identifier: { name } }) =>
        /^(props|state|set)$/.test(name) || (this.owner.rule && [...this.owner.reserved].includes(name)),
    )
    const isLong =
      code.text.length > LONGEST_IN_TEMPLATE &&
      (path.isFunction() || (!use.isGuarded && used === this.usedVariables.size))
    if (
      !code.text.includes(SCRIPT_ONLY) &&
      !hidesName &&
      !isLong &&
      isRiotSafe(use.inObject ? `{ a: ${atLeast(code, ASSIGNMENT)} }` : code.text)
    ) {
      for (const [binding, use] of outside) this.provided.get(binding)!.code = this.owner.script.print(use)
      return code
    }
    for (const [key, { name }] of this.provided)
      if (!known.has(key) && this.provided.delete(key)) this.taken.delete(name)
    return undefined
  }

  private templateRule(locals: Set<Binding>, outside: Map<Binding, NodePath>): Rule {
    return (path, printer) => {
      const { view } = printer.settings.env
      if (path.isArrowFunctionExpression()) {
        for (const binding of Object.values(path.scope.bindings)) locals.add(binding)
        return printArrow(path, printer)
      }
      if (
        isJsx(path.node) ||
        isHookCall(path.node) ||
        path.isFunction() ||
        path.isClass() ||
        path.isAssignmentExpression() ||
        path.isUpdateExpression()
      )
        return SCRIPT_ONLY
      const own = this.owner.rule?.(path, printer, this)
      if (own !== undefined) return own
      if (path.isThisExpression() || readsNeighbour(path)) return SCRIPT_ONLY
      if (!isVariable(path) && !isMember(path) && !path.isJSXMemberExpression()) return undefined

      const isCalled = path.key === 'callee' && this.owner.takesMembers
      const standIn = standInAt(path, printer.output)
      if (standIn) return this.provide(standIn, standIn, standIn, { view, isMember: isCalled })
      if (!isVariable(path)) return undefined
      const [name, binding] = [nameAt(path), bindingAt(path)]
      if (!binding)
        return name === 'require' || name === 'arguments'
          ? SCRIPT_ONLY
          : TEMPLATE_GLOBALS.has(name)
            ? name
            : `window.${name}`
      if (locals.has(binding)) return name
      const origin = printer.output.source.originOf(path)
      const isConstant = !binding.constantViolations.length && (origin?.kind !== 'binding' || origin.binding.constant)
      // A function in the template would see the value of the update, and not the latest.
      if (!isConstant && (locals.size || isWritten(path) || closureAround(path) !== closureAround(binding.path)))
        return SCRIPT_ONLY
      // Riot binds the functions among a tag's members, which loses their own properties.
      const value =
        origin?.kind === 'binding' ? valueOf(origin.binding) : origin?.kind === 'expression' ? origin.path : undefined
      const isData =
        origin?.kind === 'module' || Boolean(value && /^(Object|Array|New)Expression$|Literal$/.test(value.type))
      const asMember = this.owner.takesMembers && isConstant && isTopLevel(binding) && (isCalled || isData)
      outside.set(binding, path)
      return this.provide(binding, name, name, { view, binding, isMember: asMember })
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
    const isLazy = params().length > 0 || (isGuarded && !path.isFunction())
    const provided = isLazy ? `(${params().join(', ')}) => (${code})` : code
    const name = this.provide(hasEffect(path.node) ? {} : `${env.view} ${provided}`, hint, provided, { view: env.view })
    return primary(isLazy ? `${name}(${params().join(', ')})` : name)
  }
}

/** An arrow whose block is one call needs no block, where nothing reads its result. */
function printArrow(arrow: NodePath, printer: Printer): Code | string | undefined {
  const body = child(arrow, 'body')
  if (!body.isBlockStatement()) return undefined
  const [only, second] = childList(body, 'body')
  const attribute = attributeHolding(arrow)
  const isHandler =
    attribute && elementName(attribute.parent) && printer.output.source.textOf(attribute.node).startsWith('on')
  if (second || !only?.isExpressionStatement() || !isHandler) return SCRIPT_ONLY
  const params = childList(arrow, 'params').map((param) => printer.print(param))
  return {
    text: `${(arrow.node as { async?: boolean }).async ? SCRIPT_ONLY : ''}(${params.join(', ')}) => ${printer.print(child(only, 'expression'))}`,
    precedence: ASSIGNMENT,
  }
}
