// Writes code of the source as a template would, or finds that only a script can hold it. This changes nothing: what
// the result needs of the script is listed beside it.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { PromptCalls } from '../../../../core/analysis/components/prompt-calls.js'
import { isIdentifierName, TEMPLATE_GLOBALS } from '../../../../core/analysis/names.js'
import {
  attributeHolding,
  attributeName,
  child,
  childList,
  closureAround,
  elementName,
  holdsJsx,
  isMember,
  methodCalledBy,
  thisMemberAt,
} from '../../../../core/analysis/shapes.js'
import { bindingAt, isTopLevel, isVariable, isWithin, nameAt } from '../../../../core/analysis/source.js'
import { keyOf } from '../../../../core/project/origins.js'
import { isJsx } from '../../../../core/syntax/jsx.js'
import { childrenOf } from '../../../../core/syntax/walk.js'
import { arrow, call, named, object, read, termOf, type Term } from '../../code/term.js'
import { slotId } from '../../decide/means.js'
import { EMPTY_ENV, literal, type Env, type Expr } from '../../read/expr.js'
import {
  countedListAt,
  endsBatch,
  eventFileFor,
  isCopiedEvent,
  isWritten,
  nativeStopAt,
  listensUnbatched,
  readsNeighbour,
  standInAt,
} from '../adapted-code.js'
import type { Conversion } from '../conversion.js'
import type { Home, Wish } from '../names.js'
import { holderOf, outlivesUpdate, prefixOf, settingAt, wantedNameOf, type Owner, type Render } from '../owner.js'
import type { ClassNames } from '../script/class-names.js'
import { isData } from './data.js'
import { kitExportAt } from './local-names.js'

/** What a node becomes: other code; nothing that a template can hold; or, without either, a copy of itself. */
type Reading = Term | 'script' | undefined

export class Inlining {
  /** Whether all of the code has a form for the template. */
  isPossible = true
  /** The names that it needs of the script. Each term has the name that is wanted, until one is given out. */
  readonly wishes: [Wish, { name: string }][] = []
  /** The variables that its own functions declare. */
  readonly locals = new Set<Binding>()
  /** The setters that it passes on. */
  readonly setters = new Set<Binding>()
  /** The files of the runtime that it needs on the page. */
  readonly files = new Set<string>()
  readonly term: Term

  constructor(
    private readonly conversion: Conversion,
    private readonly owner: Owner,
    /** Whether it stands inside an `each` or a slot with props, where a name is called on another `this`. */
    private readonly hasVariables: boolean,
    path: NodePath,
    env: Env,
  ) {
    this.term = this.termAt(path, env)
  }

  private termAt(path: NodePath, env: Env): Term {
    const parts = new Map<Node, Term>()
    const visit = (inner: NodePath): void => {
      const reading = this.read(inner, env)
      if (reading === 'script') this.isPossible = false
      else if (reading) parts.set(inner.node, reading)
      else for (const node of childrenOf(inner.node)) visit(this.conversion.source.pathOf(node))
    }
    visit(path)
    return parts.get(path.node) ?? { kind: 'copy', path, parts }
  }

  private aliasTerm(alias: Expr): Term {
    return termOf(alias, (leaf) => (leaf.kind === 'source' ? this.termAt(leaf.path, leaf.env) : leaf))
  }

  private wish(wish: Wish): Term {
    const term = { kind: 'name' as const, name: prefixOf(this.owner) + wish.wanted }
    this.wishes.push([wish, term])
    return term
  }

  private read(path: NodePath, env: Env): Reading {
    const { conversion, owner } = this
    const binding = bindingAt(path)
    const alias = binding && env.aliases.get(binding)
    if (alias) return this.aliasTerm(alias)
    const counted = countedListAt(path, conversion)
    if (counted) return read(this.termAt(counted.list, env), 'length', counted.optional)
    const file = eventFileFor(path)
    if (file) this.files.add(file)
    const slot = owner.plain?.slots.tests.get(path.node)
    if (slot) return call(named('hasSlot'), literal(slotId(slot)))
    if (path.isArrowFunctionExpression()) return this.readArrow(path, env)

    const isForScript =
      isJsx(path.node) ||
      conversion.source.isHookCall(path.node) ||
      path.isFunction() ||
      path.isClass() ||
      path.isAssignmentExpression() ||
      path.isUpdateExpression()
    if (isForScript) return 'script'
    const own = this.readOwn(path, env)
    if (own) return own
    if (
      path.isThisExpression() ||
      readsNeighbour(path) ||
      listensUnbatched(path, conversion) ||
      nativeStopAt(path, conversion) ||
      isCopiedEvent(path, conversion) ||
      endsBatch(path, conversion)
    )
      return 'script'
    return isVariable(path) || isMember(path) || path.isJSXMemberExpression() ? this.readName(path, env) : undefined
  }

  /** An arrow whose block is one call needs no block, where nothing reads its result. */
  private readArrow(fn: NodePath, env: Env): Reading {
    const { owner, conversion } = this
    if (owner.plain && 'roles' in owner && outlivesUpdate(fn, env, owner, conversion)) return 'script'
    for (const binding of Object.values(fn.scope.bindings)) this.locals.add(binding)
    const body = child(fn, 'body')
    if (!body.isBlockStatement()) return undefined
    const [only, second] = childList(body, 'body')
    const attribute = attributeHolding(fn)
    const isHandler = attribute && elementName(attribute.parent) && /^on[A-Z]/.test(attributeName(attribute.node) ?? '')
    const params = childList(fn, 'params')
    const isSimple = !(fn.node as { async?: boolean }).async && params.every((param) => param.isIdentifier())
    if (second || !only?.isExpressionStatement() || !isHandler || !isSimple) return 'script'
    return arrow(params.map(nameAt), this.termAt(child(only, 'expression'), env))
  }

  /** What the owner has its own way to reach: props, state, methods. */
  private readOwn(path: NodePath, env: Env): Reading {
    const { owner } = this
    switch (owner.kind) {
      case 'function':
        return this.readRole(path, env, owner)
      case 'class':
        return this.readMember(path, env, owner.members) ?? this.readRole(path, env, owner)
      case 'lifted':
        return this.readLifted(path, owner.site)
      case 'container':
        return undefined
    }
  }

  private readRole(path: NodePath, env: Env, { roles }: Render): Reading {
    const binding = bindingAt(path)
    const role = binding && roles.get(binding)
    if (role?.kind === 'setter') this.setters.add(binding!)
    if (role && 'name' in role) return named(role.name)
    if (role) {
      const holder = holderOf(this.owner, role.kind, role.key)
      // Beside the rest of the props, `derive` has this one at hand.
      const isDerived =
        holder === 'inputs' &&
        binding!.kind === 'param' &&
        this.owner.kind === 'function' &&
        this.owner.native.params.rest
      return isDerived ? undefined : read(named(holder), role.key)
    }
    const setting = settingAt(path, roles)
    if (!setting) return undefined
    const isDirect = this.owner.plain?.state === 'direct'
    // Riot does not bind `update`.
    if (isDirect && this.hasVariables) return 'script'
    const value = setting.value ? this.termAt(setting.value, env) : named('undefined')
    return call(named(isDirect ? 'update' : 'set'), object([setting.key, value]))
  }

  private readMember(path: NodePath, env: Env, members: ClassNames): Reading {
    const { facts, source } = this.conversion
    const isPrompt = (use: NodePath): boolean => new PromptCalls(facts, source, false).isPrompt(use)
    const [bound, ...values] = methodCalledBy(path) === 'bind' ? childList(path, 'arguments') : []
    const method = bound?.isThisExpression() ? child(child(path, 'callee'), 'object') : undefined
    if (method && members.isMethod(thisMemberAt(method))) {
      const [own, ...given] = [method, ...values].map((part) => this.termAt(part, env))
      return values.length || !isPrompt(path) ? call(read(own!, 'bind'), named('null'), ...given) : own
    }
    const name = isMember(path) ? members.memberAt(path) : undefined
    if (name === undefined) return undefined
    const closure = closureAround(path)
    const isInHandler = closure && !members.members.some(({ value }) => value === closure) && !holdsJsx(closure.node)
    const maySkipDraw = !this.owner.plain && members.members.some((other) => other.name === 'shouldComponentUpdate')
    // In a template these are the values of one update, and `this` always has the latest.
    const isLate = /^(props|state)$/.test(name) && isInHandler && (maySkipDraw || !isPrompt(closure))
    const own = members.nameAt(path, name)
    // Riot does not bind `update`.
    const isUnbound = own === 'update' && this.hasVariables
    const isHidden = name === 'constructor' || TEMPLATE_GLOBALS.has(own) || !isIdentifierName(own)
    return isLate || isUnbound || isHidden ? 'script' : named(own)
  }

  /** `this.props.x`, `this.state.x` and `this.x` are passed as `x`, unless a function reads them later. */
  private readLifted(path: NodePath, site: NodePath): Reading {
    const holder = isMember(path) && /^(props|state)$/.test(thisMemberAt(child(path, 'object')) ?? '')
    const name = holder ? keyOf(path.node) : thisMemberAt(path)
    if (name === undefined) return undefined
    if (closureAround(path) !== closureAround(site) && isWithin(path.node, site.node)) return 'script'
    // The value may be shown long after it was made, and a method would then see another state.
    if (!holder && path.key === 'callee') return 'script'
    const key = [holder ? thisMemberAt(child(path, 'object')) : '', name].join('.')
    return this.wish({
      key,
      wanted: name.replace('#', ''),
      given: { kind: 'code', path, env: EMPTY_ENV },
      home: 'derived',
    })
  }

  /** Whether a module's constant can be a member of the tag, which is plainer than providing it on each update. */
  private get takesMembers(): boolean {
    return this.owner.kind !== 'lifted'
  }

  private readName(path: NodePath, { view }: Env): Reading {
    const { conversion, owner } = this
    const asCode = { kind: 'code' as const, path, env: EMPTY_ENV }
    const standIn = standInAt(path, conversion, Boolean(owner.plain))
    if (standIn?.kind === 'missing') return 'script'
    if (standIn) {
      const home = path.key === 'callee' && this.takesMembers ? 'member' : 'derived'
      const wanted = conversion.freeName(standIn.name)
      return this.wish({ key: `${standIn.file}#${standIn.name}`, wanted, given: asCode, home, view })
    }
    const exported = kitExportAt(conversion.source, path)
    if (exported) return this.wish({ key: exported.key, wanted: exported.name, given: asCode, home: 'constant', view })
    if (!isVariable(path)) return undefined

    const [name, binding] = [nameAt(path), bindingAt(path)]
    if (!binding && (name === 'require' || name === 'arguments')) return 'script'
    if (!binding) return TEMPLATE_GLOBALS.has(name) ? named(name) : read(named('window'), name)
    if (this.locals.has(binding)) return named(name)
    const home = this.homeOf(path, binding)
    return home
      ? this.wish({
          key: binding,
          wanted: wantedNameOf(this.owner, binding),
          given: { kind: 'variable', binding, path },
          home,
          view,
        })
      : 'script'
  }

  private homeOf(path: NodePath, binding: Binding): Home | undefined {
    const { source, decisions } = this.conversion
    const origin = source.originOf(path)
    const isConstant = !binding.constantViolations.length && (origin?.kind !== 'binding' || origin.binding.constant)
    // A function in the template would see the value of the update, and not the latest.
    if (!isConstant && (this.locals.size || isWritten(path) || closureAround(path) !== closureAround(binding.path)))
      return undefined
    if (!isConstant || !isTopLevel(binding)) return 'derived'
    // Riot binds the functions among a tag's members by calling their `bind`, which loses their own properties.
    const isBindable = path.key === 'callee' && !decisions.habits.mayHaveOwnBind(source, path)
    return this.takesMembers && (isBindable || isData(source, path)) ? 'member' : 'constant'
  }
}
