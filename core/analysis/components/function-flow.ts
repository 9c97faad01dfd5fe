// Follows a function forward to the places that call it, and to the elements that it handles events for. It follows
// variables and props by binding. A property stands for all of its name, so the answer may hold too much.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { keyOf, type Origins } from '../../project/origins.js'
import type { Script } from '../../syntax/parse.js'
import { functionCalledBy } from '../callees.js'
import {
  attributeHolding,
  attributeName,
  child,
  childList,
  elementName,
  isCall,
  isMember,
  methodCalledBy,
} from '../shapes.js'
import { bindingAt, isTopLevel, isWithin, usesOf, type Located, type Source } from '../source.js'
import type { Component } from './component.js'
import type { NameIndex } from './name-index.js'
import { propUsesOf } from './props.js'

/** What following a function has to know of the project. */
interface FlowFacts {
  readonly origins: Origins
  readonly index: NameIndex
  sourceOf(script: Script): Source
  componentsOf(source: Source): Component[]
  componentAt(source: Source, path: NodePath): Component | undefined
  readsOf(name: string): Located[]
}

/** What has been made of the function on its way. */
interface Form {
  /** How many arguments `bind` has put before those of a call. */
  bound: number
  /** Another function has made something of it, as `debounce` does, which may or may not pass its arguments on. */
  isWrapped?: boolean
}

/** A call, or the attribute of an element. */
export interface Arrival extends Located, Form {}

export interface Reach {
  calls: Arrival[]
  /** `onClick={…}`, or a spread that holds the function as `name`. */
  handlers: (Arrival & { name: string })[]
  /** The calls that are given it as an argument, and so may call it unseen. */
  takers: Located[]
  isNameRead: boolean
}

/** How an expression holds the function: as its value, or `under` a key or an index. */
interface Hold extends Form {
  under?: string
}

/** As far as the function gets without being stored in a property. What follows such a store is worked out once. */
interface Leg extends Reach {
  stores: Set<Store>
  seen: Map<Node, Set<string>>
}

interface Store {
  key: string
  hold: Hold
  /** It is a member of one class, so `this.key` in any other is something else. */
  isMember: boolean
  leg?: Leg
}

const AS_VALUE: Hold = { bound: 0 }
const idOf = ({ under, bound, isWrapped }: Hold): string => `${under} ${bound} ${isWrapped}`
const valueIn = (hold: Hold): Hold => ({ ...hold, under: undefined })
const isHandlerName = (name: string): boolean => /^on[A-Z]/.test(name)
const newLeg = (): Leg => ({
  calls: [],
  handlers: [],
  takers: [],
  isNameRead: false,
  stores: new Set(),
  seen: new Map(),
})

/** The object that a member, or a property of a pattern, is read from. */
function ownerOf(read: NodePath): NodePath | undefined {
  if (isMember(read)) return child(read, 'object')
  return read.parentPath!.key === 'id' ? child(read.parentPath!.parentPath!, 'init') : undefined
}

export class FunctionFlow {
  private readonly reaches = new Map<Node, Reach>()
  private readonly stores = new Map<string, Store>()
  private importers?: Map<Binding | Node, [Source, Binding][]>

  constructor(private readonly facts: FlowFacts) {}

  /** `start` is a function, a class, or a pattern's name for a function, such as a setter of state. */
  reachOf(source: Source, start: NodePath): Reach {
    if (this.reaches.has(start.node)) return this.reaches.get(start.node)!
    const first = newLeg()
    // A function that returns itself finds what is known so far.
    this.reaches.set(start.node, first)
    if (start.isIdentifier()) this.intoPattern(first, source, start, AS_VALUE)
    else this.visit(first, source, start, AS_VALUE)
    const legs = new Set([first])
    for (const leg of legs) for (const store of leg.stores) legs.add(this.legAfter(store))
    const all = [...legs]
    const reach = {
      calls: all.flatMap(({ calls }) => calls),
      handlers: all.flatMap(({ handlers }) => handlers),
      takers: all.flatMap(({ takers }) => takers),
      isNameRead: all.some(({ isNameRead }) => isNameRead),
    }
    this.reaches.set(start.node, reach)
    return reach
  }

  private legAfter(store: Store): Leg {
    if (store.leg) return store.leg
    const leg = (store.leg = newLeg())
    for (const { source, path } of this.facts.readsOf(store.key))
      if (!store.isMember || !ownerOf(path)?.isThisExpression()) this.read(leg, source, path, store.hold)
    return leg
  }

  private read(leg: Leg, source: Source, path: NodePath, hold: Hold): void {
    if (isMember(path)) this.visit(leg, source, path, hold)
    else this.intoPattern(leg, source, child(path, 'value'), hold)
  }

  private visit(leg: Leg, source: Source, path: NodePath, hold: Hold): void {
    const seen = leg.seen.get(path.node) ?? new Set<string>()
    const key = idOf(hold)
    if (seen.has(key)) return
    leg.seen.set(path.node, seen.add(key))

    const parent = path.parentPath!
    const attribute = attributeHolding(path)
    if (attribute) this.intoAttribute(leg, source, attribute, attributeName(attribute.node)!, hold)
    else if (path.isFunctionDeclaration() || path.isClassDeclaration()) {
      if (path.node.id) this.intoBinding(leg, source, parent.scope.getBinding(path.node.id.name), hold)
      else this.intoImporters(leg, path.node, hold)
    } else if (path.isMethod()) this.intoProperty(leg, source, path, hold)
    else if (path.key === 'value' && parent.isProperty()) this.intoProperty(leg, source, parent, hold)
    else if (path.key === 'init' && parent.isVariableDeclarator())
      this.intoPattern(leg, source, child(parent, 'id'), hold)
    else if (path.key === 'right' && (parent.isAssignmentExpression() || parent.isAssignmentPattern())) {
      this.intoPattern(leg, source, child(parent, 'left'), hold)
      this.intoImporters(leg, path.node, hold)
    } else if (parent.isExportDefaultDeclaration()) this.intoImporters(leg, path.node, hold)
    else if (parent.isLogicalExpression() || (parent.isConditionalExpression() && path.key !== 'test'))
      this.visit(leg, source, parent, hold)
    else if (parent.isReturnStatement() || (path.key === 'body' && parent.isFunction()))
      this.intoResult(leg, source, path.getFunctionParent(), hold)
    else if (path.listKey === 'arguments') this.intoCall(leg, source, path, hold)
    else if (hold.under === undefined) this.useFunction(leg, source, path, hold)
    else this.useHolder(leg, source, path, hold.under, valueIn(hold))
  }

  private useFunction(leg: Leg, source: Source, path: NodePath, hold: Hold): void {
    const { bound } = hold
    const parent = path.parentPath!
    const member = path.key === 'object' ? keyOf(parent.node) : undefined
    if (path.key === 'callee') leg.calls.push({ source, path: parent, ...hold })
    else if (member === 'name') leg.isNameRead = true
    else if (member === 'call' && parent.key === 'callee')
      leg.calls.push({ source, path: parent.parentPath!, ...hold, bound: bound - 1 })
    else if (member === 'bind' && parent.key === 'callee') {
      const call = parent.parentPath!
      const given = childList(call, 'arguments').slice(1).length
      if (given) leg.calls.push({ source, path: call, ...hold, bound: bound - 1 })
      // `this.pick = this.pick.bind(this, 1)` would otherwise count up for ever.
      if (!bound || !given) this.visit(leg, source, call, { ...hold, bound: bound + given })
    } else if (parent.isArrayExpression()) {
      const isDependency = parent.listKey === 'arguments' && source.isHookCall(parent.parent)
      if (!isDependency) this.visit(leg, source, parent, { ...hold, under: `${path.key}` })
    }
  }

  private useHolder(leg: Leg, source: Source, path: NodePath, under: string, value: Hold): void {
    const parent = path.parentPath!
    if (path.key === 'object' && isMember(parent)) {
      if ((keyOf(parent.node) ?? under) === under) this.visit(leg, source, parent, value)
    } else if (parent.isJSXSpreadAttribute()) this.intoAttribute(leg, source, parent, under, value)
    else if (parent.isSpreadElement()) this.visit(leg, source, parent.parentPath, { ...value, under })
  }

  private intoPattern(leg: Leg, source: Source, target: NodePath, hold: Hold): void {
    const { under } = hold
    if (target.isIdentifier()) this.intoBinding(leg, source, bindingAt(target), hold)
    else if (target.isAssignmentPattern()) this.intoPattern(leg, source, child(target, 'left'), hold)
    else if (isMember(target)) this.intoProperty(leg, source, target, hold)
    else if (target.isArrayPattern()) {
      const item = childList(target, 'elements')[Number(under)]
      if (item?.node) this.intoPattern(leg, source, item, valueIn(hold))
    } else if (target.isObjectPattern() && under !== undefined) {
      const items = childList(target, 'properties')
      const item = items.find(({ node }) => keyOf(node) === under)
      if (item) this.intoPattern(leg, source, child(item, 'value'), valueIn(hold))
      else if (items.at(-1)?.isRestElement()) this.intoPattern(leg, source, child(items.at(-1)!, 'argument'), hold)
    }
  }

  private intoBinding(leg: Leg, source: Source, binding: Binding | undefined, hold: Hold): void {
    if (!binding) return
    for (const use of usesOf(binding)) this.visit(leg, source, use, hold)
    if (!isTopLevel(binding)) return
    this.intoImporters(leg, binding, hold)
    // Code that has the module as a whole finds an export as a property.
    for (const { node, parent } of binding.referencePaths)
      if (node.type === 'ExportNamedDeclaration') this.store(leg, binding.identifier.name, hold)
      else if (parent.type === 'ExportSpecifier' && parent.exported.type === 'Identifier')
        this.store(leg, parent.exported.name, hold)
  }

  private intoImporters(leg: Leg, exported: Binding | Node, hold: Hold): void {
    this.importers ??= importersIn(this.facts)
    for (const [source, binding] of this.importers.get(exported) ?? [])
      for (const use of usesOf(binding)) this.visit(leg, source, use, hold)
  }

  /** `property` is a method, a property with a value, or a member that is assigned to. */
  private intoProperty(leg: Leg, source: Source, property: NodePath, hold: Hold): void {
    const key = keyOf(property.node)
    const owner = isMember(property) ? child(property, 'object') : property.parentPath!
    const home = this.facts
      .componentsOf(source)
      .find(({ kind, definition }) => kind === 'class' && isWithin(property.node, definition.node))
    const isOwn = Boolean(home) && (owner.isThisExpression() || owner.isClassBody() || owner === home!.definition)
    if (owner.isObjectExpression() && hold.under === undefined && !isOwn)
      this.visit(leg, source, owner, { ...hold, under: key ?? '' })
    if (key === undefined) return
    this.store(leg, key, hold, isOwn)
    if (!isOwn) return
    for (const { script, node } of this.facts.index.reads.get(key) ?? [])
      if (script === source.script && isWithin(node, home!.definition.node))
        this.read(leg, source, source.pathOf(node), hold)
  }

  private store(leg: Leg, key: string, hold: Hold, isMember = false): void {
    const id = `${key} ${idOf(hold)} ${isMember}`
    if (!this.stores.has(id)) this.stores.set(id, { key, hold, isMember })
    leg.stores.add(this.stores.get(id)!)
  }

  private intoAttribute(leg: Leg, source: Source, attribute: NodePath, name: string, hold: Hold): void {
    const type = child(attribute.parentPath!, 'name')
    const isElement = elementName(attribute.parent) !== undefined
    const callee = isElement ? undefined : this.facts.componentAt(source, type)
    if (callee) return this.intoProp(leg, callee, name, hold)
    if (!isElement) this.store(leg, name, hold)
    // A component that stays React hands on React's own events.
    const origin = isElement ? undefined : source.originOf(type)
    const isReact = origin?.kind === 'package' && !source.packages.replacementsFor(origin.specifier)
    if (hold.under === undefined && isHandlerName(name) && !isReact)
      leg.handlers.push({ source, path: attribute, name, ...hold })
  }

  private intoProp(leg: Leg, component: Component, name: string, hold: Hold): void {
    const { source, kind, definition, wrappings } = component
    // A wrapper such as `connect` reads the props too.
    if (wrappings.length) this.store(leg, name, hold)
    if (kind === 'container') {
      const inner = this.facts.componentAt(source, definition)
      if (inner && inner.kind !== 'container') this.intoProp(leg, inner, name, hold)
      return
    }
    const { named, whole } = propUsesOf(component)
    for (const use of named.get(name) ?? []) this.visit(leg, source, use, hold)
    if (hold.under !== undefined) return
    for (const use of whole)
      if (!isRestWithout(source, use, name)) this.visit(leg, source, use, { ...hold, under: name })
  }

  private intoCall(leg: Leg, source: Source, argument: NodePath, hold: Hold): void {
    const call = argument.parentPath!
    if (!isCall(call)) return
    const isTaken = hold.under === undefined && source.apiCalledBy(call) !== 'react#useCallback'
    if (isTaken) leg.takers.push({ source, path: call })
    const own = functionCalledBy(source, call)
    const param = own && childList(own.path, 'params')[argument.key as number]
    if (param) this.intoPattern(leg, own.source, param, hold)
    if (methodCalledBy(call) !== 'bind') this.visit(leg, source, call, isTaken ? { ...hold, isWrapped: true } : hold)
  }

  private intoResult(leg: Leg, source: Source, fn: NodePath | null, hold: Hold): void {
    if (!fn) return
    // As from `useMemo`.
    if (fn.listKey === 'arguments') this.visit(leg, source, fn.parentPath!, hold)
    for (const call of this.reachOf(source, fn).calls) this.visit(leg, call.source, call.path, hold)
  }
}

/** Whether `use` names the rest of a pattern that has taken `key` out. */
function isRestWithout(source: Source, use: NodePath, key: string): boolean {
  const binding = bindingAt(use)
  const pattern = binding && source.pathOf(binding.identifier).parentPath!.parent
  return pattern?.type === 'ObjectPattern' && pattern.properties.some((item) => keyOf(item) === key)
}

/** The variables by which other modules know each export. */
function importersIn(facts: FlowFacts): Map<Binding | Node, [Source, Binding][]> {
  const importers = new Map<Binding | Node, [Source, Binding][]>()
  for (const script of facts.index.scripts)
    for (const binding of Object.values(script.program.scope.bindings)) {
      const origin = facts.origins.ofBinding(script, binding)
      if ((origin?.kind !== 'binding' && origin?.kind !== 'expression') || origin.script === script) continue
      const exported = origin.kind === 'binding' ? origin.binding : origin.path.node
      if (!importers.has(exported)) importers.set(exported, [])
      importers.get(exported)!.push([facts.sourceOf(script), binding])
    }
  return importers
}

/** The argument that the function gets at `position` from a call, if that call gives it. */
export const argumentAt = ({ path, bound }: Arrival, position: number): NodePath | undefined =>
  childList(path, 'arguments')[position - bound]
