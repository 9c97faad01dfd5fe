// Reads a function component as Riot's own state, methods and lifecycle, where that keeps its behaviour.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import type { Component } from '../../../core/analysis/components/component.js'
import { hookAt } from '../../../core/analysis/components/hooks.js'
import { propUsesOf } from '../../../core/analysis/components/props.js'
import { capitalised, freeName, TAG_MEMBERS, TEMPLATE_GLOBALS } from '../../../core/analysis/names.js'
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
import { bindingAt, isWithin, nameAt, usesOf } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { walk } from '../../../core/syntax/walk.js'
import type { Body } from './body.js'
import { mayHideFunction } from './first-state.js'
import { chooseMethods, isSharedVariable, variablesRead, type Method } from './methods.js'
import type { Reader } from './reader.js'
import { readAliases, readPattern, type Roles } from './roles.js'
import { isDefinition } from './statements.js'

/** What the runtime adds to the tags of function components, besides what every tag has. */
export const NATIVE_MEMBERS = ['set', 'setState', 'forceUpdate', 'watch', 'select', 'store', 'dispatch']

export interface Native {
  roles: Roles
  /** The props parameter, if it is more than plain names. */
  pattern?: NodePath
  defaults: Map<string, NodePath>
  states: { key: string; initial?: NodePath; statement: NodePath }[]
  refs: { name: string; initial?: NodePath; statement: NodePath }[]
  methods: Method[]
  effects: { fn: NodePath; deps: NodePath[]; statement: NodePath }[]
  /** The statements that still run on each update. */
  rest: NodePath[]
  usesStore: boolean
  usesContext: boolean
}

/** The members of a tag that stand for what these hooks return. */
const STORE_MEMBERS = new Map([
  ['react-redux#useDispatch', 'dispatch'],
  ['react-redux#useStore', 'store'],
])

class NeedsHooks extends Error {}

class NativeReader {
  readonly native: Native = {
    roles: new Map(),
    defaults: new Map(),
    states: [],
    refs: [],
    methods: [],
    effects: [],
    rest: [],
    usesStore: false,
    usesContext: false,
  }
  private readonly names = new Set([...TAG_MEMBERS, ...NATIVE_MEMBERS, 'view'])
  private readonly hooks = new Set<Node>()
  private readonly candidates: Method[] = []
  private readonly fn: NodePath

  constructor(
    private readonly component: Component,
    private readonly reader: Reader,
  ) {
    this.fn = component.definition
  }

  read({ statements }: Body): Native {
    const { native } = this
    this.readParams()
    native.rest = statements.filter(
      (statement) => !readAliases(statement, native.roles) && !this.readStatement(statement),
    )
    this.checkHooks()
    this.readMethods()
    this.checkFirstValues()
    this.checkEffects()
    return native
  }

  private readMethods(): void {
    const { native } = this
    native.methods = chooseMethods(this.reader, this.fn, this.candidates, native.roles)
    for (const method of this.candidates) {
      if (native.methods.includes(method)) {
        method.name = this.claim(method.name)
        native.roles.set(method.binding, { kind: 'member', name: method.name })
      } else if (method.deps) throw new NeedsHooks(`when ${method.name} is made anew can be seen`)
    }
    native.rest = native.rest.filter((statement) => !native.methods.some((method) => method.statement === statement))
  }

  /** State and refs get their first values before the tag has derived anything. */
  private checkFirstValues(): void {
    const { states, refs, roles } = this.native
    const firstValues = [...states, ...refs].flatMap(({ initial }) => initial ?? [])
    if (this.variablesIn(firstValues).some((binding) => roles.get(binding)?.kind !== 'props'))
      throw new NeedsHooks('its first state comes from values that it derives')
  }

  private checkEffects(): void {
    const { effects, roles } = this.native
    const read = this.variablesIn(effects.flatMap(({ fn, deps }) => [fn, ...deps]))
    if (read.some((binding) => !roles.has(binding) && isSharedVariable(binding, this.fn)))
      throw new NeedsHooks('an effect shares a variable with other functions of one render')
  }

  /** The component's variables that some code reads. */
  private variablesIn(paths: NodePath[]): Binding[] {
    return paths.flatMap((path) => variablesRead(path, this.fn, this.reader.source)).map(({ binding }) => binding)
  }

  private claim(wanted: string): string {
    const isTaken = (name: string): boolean => this.names.has(name) || TEMPLATE_GLOBALS.has(name)
    const name = freeName(isTaken(wanted) ? `own${capitalised(wanted)}` : wanted, isTaken)
    this.names.add(name)
    return name
  }

  private readParams(): void {
    const { roles, defaults } = this.native
    const [given, ref] = childList(this.fn, 'params')
    const props = given?.isAssignmentPattern() ? child(given, 'left') : given
    const foldsDefaults = !this.component.statics.has('defaultProps')
    if (props && !readPattern(props, 'props', roles, foldsDefaults ? defaults : undefined)) this.native.pattern = props
    if (!ref) return
    if (!ref.isIdentifier() || propUsesOf(this.component).whole.length)
      throw new NeedsHooks('it takes a ref apart from its other props')
    roles.set(bindingAt(ref)!, { kind: 'props', key: 'ref' })
  }

  /** Returns whether the statement has been accounted for. */
  private readStatement(statement: NodePath): boolean {
    if (isDefinition(this.reader, statement)) return false
    if (statement.isExpressionStatement()) return this.readEffect(child(statement, 'expression'), statement)
    if (statement.isFunctionDeclaration())
      return this.addCandidate(this.fn.scope.getBinding(statement.node.id!.name), statement, statement)
    const [declarator, another] = statement.isVariableDeclaration() ? childList(statement, 'declarations') : []
    if (!declarator || another) return false
    const [id, init] = [child(declarator, 'id'), child(declarator, 'init')]
    const binding = bindingAt(id)
    if (!init.node) return Boolean(binding) && this.readElementVariable(binding!)
    if (init.isFunction()) return this.addCandidate(binding, init, statement)
    if (!init.isCallExpression()) return false

    const [first, second] = childList(init, 'arguments')
    const hook = hookAt(this.reader.facts, this.reader.source, child(init, 'callee'))
    if (hook === 'react#useState' && id.isArrayPattern()) return this.readState(id, first, statement) && this.took(init)
    if (!binding?.constant) return false
    if (hook === 'react#useCallback' && first?.isFunction() && second?.isArrayExpression())
      return this.took(init) && this.addCandidate(binding, first, statement, childList(second, 'elements'))
    if (hook === 'react#useRef') {
      const name = this.claim(nameAt(id))
      this.native.refs.push({ name, initial: first, statement })
      this.native.roles.set(binding, { kind: 'member', name })
      return this.took(init)
    }
    const member = STORE_MEMBERS.get(hook ?? '')
    if (!member) return false
    this.native.usesStore = true
    this.native.roles.set(binding, { kind: 'member', name: member })
    return this.took(init)
  }

  /** Notes that the tag stands for this call of a hook. */
  private took(call: NodePath): true {
    this.hooks.add(call.node)
    return true
  }

  /** A function's statement is not accounted for until it is known to become a method. */
  private addCandidate(binding: Binding | undefined, fn: NodePath, statement: NodePath, deps?: NodePath[]): false {
    if (binding?.constant) this.candidates.push({ binding, name: binding.identifier.name, fn, statement, deps })
    return false
  }

  private readState(pattern: NodePath, initial: NodePath | undefined, statement: NodePath): boolean {
    const [first, second] = childList(pattern, 'elements')
    const value = first?.node && bindingAt(first)
    const setter = second?.node && bindingAt(second)
    if (!value?.constant || (second?.node && !setter)) return false
    if (initial && mayHideFunction(this.component, initial))
      throw new NeedsHooks('its first state may be a function that has to be called')
    const key = value.identifier.name
    this.native.states.push({ key, initial, statement })
    this.native.roles.set(value, { kind: 'state', key })
    if (!setter) return true
    if (usesOf(setter).some((use) => use.key === 'callee' && closureAround(use) === this.fn))
      throw new NeedsHooks('it sets state while it renders')
    this.native.roles.set(setter, { kind: 'setter', key, name: this.claim(setter.identifier.name) })
    return true
  }

  /** `let input`, which only `ref={(node) => (input = node)}` sets, and only handlers read. */
  private readElementVariable(binding: Binding): boolean {
    const isInRef = (change: NodePath): boolean =>
      attributeName(attributeHolding(closureAround(change) ?? change)?.node ?? change.node) === 'ref'
    const uses = [...usesOf(binding), ...binding.constantViolations]
    const hasThis = (use: NodePath): boolean =>
      [null, this.fn].includes(thisOwnerAt(use)) && closureAround(use) !== this.fn
    if (binding.constant || !binding.constantViolations.every(isInRef) || !uses.every(hasThis)) return false
    this.native.roles.set(binding, { kind: 'member', name: this.claim(binding.identifier.name) })
    return true
  }

  private readEffect(call: NodePath, statement: NodePath): boolean {
    if (this.reader.source.apiCalledBy(call) !== 'react#useEffect') return false
    const [fn, deps] = childList(call, 'arguments')
    if (!fn?.isFunction() || !deps?.isArrayExpression())
      throw new NeedsHooks('an effect has no list of dependencies, or is made elsewhere')
    this.native.effects.push({ fn, deps: childList(deps, 'elements'), statement })
    return this.took(call)
  }

  /** Reading the store or a context needs no memory of earlier renders. Every other hook that is left does. */
  private checkHooks(): void {
    const { facts, source } = this.reader
    walk(this.fn.node, (node) => {
      if (node.type !== 'CallExpression' || this.hooks.has(node)) return
      const callee = source.pathOf(node.callee)
      const hook = hookAt(facts, source, callee)
      if (!source.isHookCall(node) && !isHookName(hook?.split('#')[1])) return
      const isOwn = closureAround(callee) === this.fn && isWithin(node, this.fn.node)
      if (isOwn && hook === 'react-redux#useSelector') this.native.usesStore = true
      else if (isOwn && hook === 'react#useContext') this.native.usesContext = true
      else throw new NeedsHooks(`it calls ${isMember(callee) ? keyOf(callee.node) : nameAt(callee)}`)
    })
  }
}

/** The component in native form, or else the reason why it needs the hooks form. */
export function readNative(component: Component, reader: Reader, body: Body): Native | string {
  try {
    return new NativeReader(component, reader).read(body)
  } catch (error) {
    if (error instanceof NeedsHooks) return error.message
    throw error
  }
}
