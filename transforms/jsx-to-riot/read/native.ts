// Reads a function component as Riot's own state, methods and lifecycle. A hook for which that would change the
// behaviour stays a hook, among the statements that run on each update.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import type { Component } from '../../../core/analysis/components/component.js'
import { hookAt } from '../../../core/analysis/components/hooks.js'
import { capitalised, freeName, PLUGIN_MEMBERS, TAG_MEMBERS, TEMPLATE_GLOBALS } from '../../../core/analysis/names.js'
import {
  attributeHolding,
  attributeName,
  child,
  childList,
  closureAround,
  isHookName,
  isMember,
  thisOwnerAt,
} from '../../../core/analysis/shapes.js'
import { bindingAt, nameAt, usesOf } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { contains, walk } from '../../../core/syntax/walk.js'
import type { Body } from './body.js'
import { mayHideFunction, firstStatementsOf, type FirstValue } from './first-state.js'
import { isFixedData } from './fixed-data.js'
import { chooseMethods, isSharedVariable, variablesRead, type Method } from './methods.js'
import { withoutMemo } from './needless-memo.js'
import { readParams, type Params } from './params.js'
import type { Reader } from './reader.js'
import { readAliases, type Roles } from './roles.js'
import { isDefinition } from './statements.js'

/** What the runtime adds to the tags of function components, besides what every tag has. */
export const NATIVE_MEMBERS = ['set', 'setState', 'forceUpdate', 'watch', 'select', 'store', 'dispatch']

export interface Native {
  roles: Roles
  params: Params
  /** Data that is written out, and only ever read. */
  constants: { name: string; value: NodePath; statement: NodePath }[]
  states: (FirstValue & { key: string })[]
  refs: (FirstValue & { name: string })[]
  /** The statements that only the first values of those two need. */
  firstStatements: NodePath[]
  methods: Method[]
  effects: { fn: NodePath; deps: NodePath[]; statement: NodePath }[]
  /** The statements that still run on each update. */
  rest: NodePath[]
  /** The calls of hooks that the tag's own members stand for. */
  taken: Set<Node>
  /** The calls of `useMemo` that can go, each with its value. */
  unmemoised: Map<Node, NodePath>
  /** Why a hook is still called, if one is. */
  hooks?: string
  usesStore: boolean
  usesContext: boolean
}

/** The members of a tag that stand for what these hooks return. */
const STORE_MEMBERS = new Map([
  ['react-redux#useDispatch', 'dispatch'],
  ['react-redux#useStore', 'store'],
])

/** The hooks that are known to run no effect after the page is painted. */
const HAS_NO_EFFECT =
  /^react#use(State|Reducer|Ref|Memo|Callback|Id|LayoutEffect|ImperativeHandle)$|^react-router[\w-]*#use(Params|Location|Navigate|History|SearchParams|(Route)?Match)$/

class NativeReader {
  readonly native: Native
  private readonly names = new Set([...TAG_MEMBERS, ...PLUGIN_MEMBERS, ...NATIVE_MEMBERS, 'view'])
  private readonly candidates: (Method & { call?: NodePath })[] = []
  private readonly fn: NodePath

  constructor(
    private readonly component: Component,
    private readonly reader: Reader,
    /** The statements whose hooks have to stay, with the reasons. A reading adds those that it finds. */
    private readonly kept: Map<NodePath, string>,
  ) {
    const roles: Roles = new Map()
    this.fn = component.definition
    this.native = {
      roles,
      params: readParams(component, roles),
      constants: [],
      states: [],
      refs: [],
      firstStatements: [],
      methods: [],
      effects: [],
      rest: [],
      taken: new Set(),
      unmemoised: new Map(),
      usesStore: false,
      usesContext: false,
    }
  }

  read({ statements }: Body): Native {
    const { native } = this
    native.rest = statements.filter(
      (statement) => !readAliases(statement, native.roles) && !this.readStatement(statement),
    )
    this.readMethods()
    this.readFirstValues()
    this.readEffects(this.hooksLeft())
    return native
  }

  private readMethods(): void {
    const { native } = this
    native.methods = chooseMethods(this.reader, this.fn, this.candidates, native.roles)
    for (const method of this.candidates.filter((candidate) => native.methods.includes(candidate))) {
      method.name = this.claim(method.name)
      native.roles.set(method.binding, { kind: 'member', name: method.name })
      if (method.call) native.taken.add(method.call.node)
    }
    native.rest = native.rest.filter((statement) => !native.methods.some((method) => method.statement === statement))
  }

  /** State and refs get their first values before the tag has derived anything. */
  private readFirstValues(): void {
    const { native } = this
    const { statements, late } = firstStatementsOf(this.component, native)
    for (const { statement } of late) this.kept.set(statement, 'its first state comes from values that it derives')
    native.firstStatements = statements
    native.rest = native.rest.filter((statement) => !statements.includes(statement))
  }

  /** The effects of the hooks that are left run before those of `watch`. */
  private readEffects(hooks: NodePath[]): void {
    const { facts, source } = this.reader
    const { effects, roles } = this.native
    const mayHaveEffect = (call: NodePath): boolean =>
      !HAS_NO_EFFECT.test(hookAt(facts, source, child(call, 'callee')) ?? '')
    for (const { fn, deps, statement } of effects) {
      const read = [fn, ...deps].flatMap((path) => variablesRead(path, this.fn, source))
      if (read.some(({ binding }) => !roles.has(binding) && isSharedVariable(binding, this.fn)))
        this.kept.set(statement, 'an effect shares a variable with other functions of one render')
      else if (hooks.some((call) => call.node.start! > statement.node.end! && mayHaveEffect(call)))
        this.kept.set(statement, 'an effect has to run before those of a later hook')
    }
  }

  private claim(wanted: string): string {
    const isTaken = (name: string): boolean => this.names.has(name) || TEMPLATE_GLOBALS.has(name)
    const name = freeName(isTaken(wanted) ? `own${capitalised(wanted)}` : wanted, isTaken)
    this.names.add(name)
    return name
  }

  /** Returns whether the statement has been accounted for. */
  private readStatement(statement: NodePath): boolean {
    if (this.kept.has(statement) || isDefinition(this.reader, statement)) return false
    if (statement.isExpressionStatement()) return this.readEffect(child(statement, 'expression'), statement)
    if (statement.isFunctionDeclaration())
      return this.addCandidate(this.fn.scope.getBinding(statement.node.id!.name), statement, statement)
    const [declarator, another] = statement.isVariableDeclaration() ? childList(statement, 'declarations') : []
    if (!declarator || another) return false
    const [id, init] = [child(declarator, 'id'), child(declarator, 'init')]
    const binding = bindingAt(id)
    if (!init.node) return Boolean(binding) && this.readElementVariable(binding!)
    if (init.isFunction()) return this.addCandidate(binding, init, statement)
    if (init.isCallExpression()) return this.readHook(id, init, statement)
    if (!binding || !isFixedData(binding)) return false
    this.native.constants.push({ name: this.addMember(binding), value: init, statement })
    return true
  }

  private readHook(id: NodePath, call: NodePath, statement: NodePath): boolean {
    const { facts, source } = this.reader
    const { native } = this
    const binding = bindingAt(id)
    const [first, second] = childList(call, 'arguments')
    const hook = hookAt(facts, source, child(call, 'callee'))
    if (hook === 'react#useState' && id.isArrayPattern()) return this.readState(id, first, statement) && this.took(call)
    if (!binding?.constant) return false
    if (hook === 'react#useCallback' && first?.isFunction() && second?.isArrayExpression())
      return this.addCandidate(binding, first, statement, call)
    const value = hook === 'react#useMemo' && withoutMemo(source, this.fn, binding, call)
    if (value) native.unmemoised.set(call.node, value)
    if (hook === 'react#useRef') {
      native.refs.push({ name: this.addMember(binding), initial: first, statement })
      return this.took(call)
    }
    const member = STORE_MEMBERS.get(hook ?? '')
    if (!member) return false
    native.usesStore = true
    native.roles.set(binding, { kind: 'member', name: member })
    return this.took(call)
  }

  private addMember(binding: Binding): string {
    const name = this.claim(binding.identifier.name)
    this.native.roles.set(binding, { kind: 'member', name })
    return name
  }

  private took(call: NodePath): true {
    this.native.taken.add(call.node)
    return true
  }

  /** A function's statement is not accounted for until it is known to become a method. `call` is its `useCallback`. */
  private addCandidate(binding: Binding | undefined, fn: NodePath, statement: NodePath, call?: NodePath): false {
    const deps = call && childList(childList(call, 'arguments')[1]!, 'elements')
    if (binding?.constant && !contains(fn.node, this.reader.source.isHookCall))
      this.candidates.push({ binding, name: binding.identifier.name, fn, statement, deps, call })
    return false
  }

  private readState(pattern: NodePath, initial: NodePath | undefined, statement: NodePath): boolean {
    const [first, second] = childList(pattern, 'elements')
    const value = first?.node && bindingAt(first)
    const setter = second?.node && bindingAt(second)
    if (!value?.constant || (second?.node && !setter)) return false
    if (initial && mayHideFunction(this.component, initial))
      return this.keep(statement, 'its first state may be a function that has to be called')
    if (setter && usesOf(setter).some((use) => use.key === 'callee' && closureAround(use) === this.fn))
      return this.keep(statement, 'it sets state while it renders')
    const key = value.identifier.name
    this.native.states.push({ key, initial, statement })
    this.native.roles.set(value, { kind: 'state', key })
    if (setter) this.native.roles.set(setter, { kind: 'setter', key, name: this.claim(setter.identifier.name) })
    return true
  }

  private keep(statement: NodePath, reason: string): false {
    this.kept.set(statement, reason)
    return false
  }

  /** `let input`, which only `ref={(node) => (input = node)}` sets, and only handlers read. */
  private readElementVariable(binding: Binding): boolean {
    const isInRef = (change: NodePath): boolean =>
      attributeName(attributeHolding(closureAround(change) ?? change)?.node ?? change.node) === 'ref'
    const uses = [...usesOf(binding), ...binding.constantViolations]
    const hasThis = (use: NodePath): boolean =>
      [null, this.fn].includes(thisOwnerAt(use)) && closureAround(use) !== this.fn
    if (binding.constant || !binding.constantViolations.every(isInRef) || !uses.every(hasThis)) return false
    this.addMember(binding)
    return true
  }

  private readEffect(call: NodePath, statement: NodePath): boolean {
    if (this.reader.source.apiCalledBy(call) !== 'react#useEffect') return false
    const [fn, deps] = childList(call, 'arguments')
    if (!fn?.isFunction() || !deps?.isArrayExpression())
      return this.keep(statement, 'an effect has no list of dependencies, or is made elsewhere')
    this.native.effects.push({ fn, deps: childList(deps, 'elements'), statement })
    return this.took(call)
  }

  /** Reading the store or a context needs no memory of earlier renders. Every other hook that is left does. */
  private hooksLeft(): NodePath[] {
    const { facts, source } = this.reader
    const { native } = this
    const calls: NodePath[] = []
    walk(this.fn.node, (node) => {
      if (node.type !== 'CallExpression' || native.taken.has(node) || native.unmemoised.has(node)) return
      const callee = source.pathOf(node.callee)
      const hook = hookAt(facts, source, callee)
      if (!source.isHookCall(node) && !isHookName(hook?.split('#')[1])) return
      const isOwn = closureAround(callee) === this.fn
      if (isOwn && hook === 'react-redux#useSelector') native.usesStore = this.took(callee.parentPath!)
      else if (isOwn && hook === 'react#useContext') native.usesContext = true
      else {
        calls.push(callee.parentPath!)
        native.hooks ??=
          this.kept.get(callee.getStatementParent()!) ??
          `it calls ${isMember(callee) ? keyOf(callee.node) : nameAt(callee)}`
      }
    })
    return calls
  }
}

/** A hook that stays makes its results derived values, which may have others stay. */
export function readNative(component: Component, reader: Reader, body: Body): Native {
  const kept = new Map<NodePath, string>()
  for (;;) {
    const count = kept.size
    const native = new NativeReader(component, reader, kept).read(body)
    if (kept.size === count) return native
  }
}
