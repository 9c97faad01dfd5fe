// One search for the values that may reach an expression, backwards through the project.
import type { Binding, NodePath } from '@babel/traverse'
import { keyOf } from '../../project/origins.js'
import { isJsx } from '../../syntax/jsx.js'
import { functionCalledBy, isGlobal, publicNameOf } from '../callees.js'
import { attributeName, child, childList, isCall, isMember, methodCalledBy, valueAt, walkOwn } from '../shapes.js'
import { usesOf, valueOf, type Source } from '../source.js'
import type { Component } from './component.js'
import type { Facts } from './facts.js'
import { argumentAt, type Reach } from './function-flow.js'
import { hookAt } from './hooks.js'
import type { Found, NameIndex } from './name-index.js'
import { givenFor, mayHoldPackageMarkup } from './package-values.js'
import { isPropType, propUsesOf } from './props.js'
import { ANY, BOOLEAN, OBJECT, type ValueKinds } from './value-kinds.js'

export const SEEN = {
  markup: 1,
  boolean: 2,
  /** A list, an object or a big integer. */
  object: 4,
  /** What a package or the browser returns. */
  foreign: 8,
  /** The project's own value, by a way that cannot be followed. */
  lost: 16,
  /** What an unknown object returns, or an unknown caller gives. With islands, that may be a React package. */
  opaque: 32,
}

/** The properties that get values of the project's with no write to show for it. */
export const GIVEN_BY_LIBRARIES = new Map([
  ['payload', SEEN.lost],
  ['current', SEEN.lost],
  ['children', SEEN.markup],
])

const DEEPEST = 3
const MAKES_MARKUP = /^(createElement|cloneElement|createPortal|renderRoutes|useRoutes|useOutlet|toArray|only)$/
const KEEPS_ITEMS = /^(filter|slice|concat|sort|toSorted|reverse|toReversed|flat|values|entries|from|assign|with)$/
const PICKS_ITEM = /^(find|findLast|at|pop|shift|get)$/
const GIVES_ITEMS = /^(map|flatMap|filter|forEach|find|findLast|findIndex|some|every|sort|toSorted)$/

/** What all searches in a project share. */
export interface SharedAnswers {
  readonly kinds: ValueKinds
  readonly index: NameIndex
  pushesTo(name: string): Found[]
  setsState(call: NodePath): boolean
  propAt(source: Source, path: NodePath): [Component, string] | undefined
  ofName(name: string, depth: number, search: boolean): number | undefined
}

/** One search. `depth` counts steps inside a value: to an item, a property or a function's result. */
export class Search {
  result = 0
  private readonly done = new Map<unknown, number>()
  private readonly waiting: (() => void)[] = []

  constructor(
    private readonly values: SharedAnswers,
    private readonly facts: Facts,
    /** Whether it asks for names, whose answers are kept. A search for a name follows the others itself. */
    private readonly asks: boolean,
  ) {}

  run(start: (search: Search) => void): number {
    start(this)
    for (let next; (next = this.waiting.pop());) next()
    return this.result
  }

  private once(key: unknown, depth: number, work: () => void): void {
    const done = this.done.get(key) ?? 0
    this.done.set(key, done | (1 << depth))
    if (!(done & (1 << depth))) this.waiting.push(work)
  }

  value(source: Source, path: NodePath | undefined, wanted: number): void {
    const depth = Math.max(0, Math.min(wanted, DEEPEST))
    if (path?.node) this.once(path.node, depth, () => this.read(source, path, depth))
  }

  private pathOf({ script, node }: Found): [Source, NodePath] {
    const source = this.facts.sourceOf(script)
    return [source, source.pathOf(node)]
  }

  name(name: string, depth: number): void {
    const known = this.values.ofName(name, depth, this.asks)
    if (known !== undefined) return void (this.result |= known)
    this.result |= GIVEN_BY_LIBRARIES.get(name) ?? 0
    this.once(`.${name}`, depth, () => {
      for (const found of this.values.index.writes.get(name) ?? []) {
        const [source, write] = this.pathOf(found)
        if (write.isJSXAttribute()) this.attribute(source, write, depth)
        else this.value(source, write.isMethod() ? write : child(write, write.isProperty() ? 'value' : 'right'), depth)
      }
      for (const found of this.values.pushesTo(name))
        for (const item of childList(this.pathOf(found)[1], 'arguments'))
          this.value(this.pathOf(found)[0], item, depth - 1)
    })
  }

  private attribute(source: Source, attribute: NodePath, depth: number, isRead = false): void {
    const callee = this.facts.componentAt(source, child(attribute.parentPath!, 'name'))
    // Such a prop is found from where the component reads it.
    if (!isRead && callee?.kind === 'function' && !callee.wrappings.length && !propUsesOf(callee).whole.length) return
    if (valueAt(attribute)) this.value(source, valueAt(attribute), depth)
    else this.result |= SEEN.boolean
  }

  private read(source: Source, path: NodePath, depth: number): void {
    // PropTypes use the names of props, and give them no value.
    if (isPropType(source, path)) return
    const follow = (key: string, at = depth): void => this.value(source, child(path, key), at)
    if (isJsx(path.node)) this.result |= SEEN.markup
    else if (path.isConditionalExpression()) ['consequent', 'alternate'].forEach((key) => follow(key))
    else if (path.isLogicalExpression()) {
      follow('right')
      if (path.node.operator !== '&&') follow('left')
      else if (this.values.kinds.of(source, child(path, 'left')) & BOOLEAN) this.result |= SEEN.boolean
    } else if (path.isAwaitExpression()) follow('argument')
    else if (path.isAssignmentExpression()) follow('right')
    else if (path.isSequenceExpression()) this.value(source, childList(path, 'expressions').at(-1), depth)
    else if (path.isSpreadElement()) follow('argument', depth + 1)
    else if (path.isArrayExpression() || path.isNewExpression()) {
      if (!depth) this.result |= SEEN.object
      const items = path.isArrayExpression() ? childList(path, 'elements') : depth ? childList(path, 'arguments') : []
      for (const item of items) this.value(source, item, path.isArrayExpression() ? depth - 1 : depth)
    } else if (path.isBigIntLiteral() || (path.isObjectExpression() && !depth)) this.result |= SEEN.object
    else if (path.isObjectExpression())
      for (const item of childList(path, 'properties'))
        this.value(source, item.isObjectProperty() ? child(item, 'value') : item, depth - 1)
    // A function that is stored as data is most often a reducer, and stands for its results.
    else if (path.isFunction()) this.results(source, path, depth - 1)
    else if (isCall(path)) this.call(source, path, depth)
    else if (isMember(path) || path.isIdentifier()) this.reference(source, path, depth)
    else if (!depth && this.values.kinds.of(source, path) === BOOLEAN) this.result |= SEEN.boolean
  }

  private results(source: Source, fn: NodePath, depth: number): void {
    if (!child(fn, 'body').isBlockStatement()) return this.value(source, child(fn, 'body'), depth)
    walkOwn(
      fn.node,
      (node) => node.type === 'ReturnStatement' && this.value(source, child(source.pathOf(node), 'argument'), depth),
    )
  }

  private call(source: Source, call: NodePath, depth: number): void {
    const [callee, given] = [child(call, 'callee'), childList(call, 'arguments')]
    const [method, name = ''] = [methodCalledBy(call), publicNameOf(source, callee)]
    const hook = hookAt(this.facts, source, callee)
    const origin = source.originOf(callee)
    const isOwn = origin?.kind === 'binding' || origin?.kind === 'expression'
    if (MAKES_MARKUP.test(hook?.split(/[#.]/).at(-1) ?? name) && !isGlobal(callee, 'document.createElement') && !isOwn)
      return void (this.result |= SEEN.markup)
    if (/#(useSelector|useMemo)$/.test(hook ?? '')) return this.value(source, given[0], depth + 1)
    if (/#(useCallback|createSelector)$/.test(hook ?? ''))
      return this.value(
        source,
        given.findLast((item) => item.isFunction()),
        depth,
      )
    // The first state is followed here, and the reducer as any function that a package is given.
    if (hook === 'react#useReducer') this.value(source, given[1], depth - 1)
    if (hook === 'react#useContext') return this.name('value', depth)
    if (isOwn) return this.value(source, callee, depth + 1)

    const isList =
      /^(map|flatMap|keys|split)$/.test(method ?? '') || (KEEPS_ITEMS.test(method ?? '') && method !== 'assign')
    if (isList && !depth) this.result |= SEEN.object
    if (method === 'keys' || method === 'split') return
    if (method === 'map' || method === 'flatMap') return this.value(source, given[0], Math.max(depth, 1))
    if (PICKS_ITEM.test(method ?? '')) return this.value(source, child(callee, 'object'), depth + 1)
    if (KEEPS_ITEMS.test(method ?? '')) {
      // An entry is one step more from its list than the value is from the object.
      const at = method === 'entries' ? Math.max(1, depth - 1) : Math.max(1, depth)
      const parts = /^(filter|sort|toSorted)$/.test(method!) ? [] : given
      for (const part of [child(callee, 'object'), ...parts]) this.value(source, part, at)
      return
    }
    const kind = this.values.kinds.of(source, call)
    if (kind !== ANY && kind & BOOLEAN) this.result |= SEEN.boolean
    const own = callee.isFunction() ? { source, path: callee } : functionCalledBy(source, call)
    if (own && kind & OBJECT) return this.value(own.source, own.path, depth + 1)
    if (kind !== ANY) return
    if (method && this.values.index.writes.has(method)) return this.name(method, Math.min(depth + 1, DEEPEST))
    this.foreign(source, callee)
    for (const item of given) if (isJsx(item.node) || item.isFunction()) this.value(source, item, depth)
  }

  private foreign(source: Source, path: NodePath): void {
    let root = path
    while (isCall(root) || isMember(root)) root = child(root, isCall(root) ? 'callee' : 'object')
    const origin = source.originOf(root)
    const isReact = origin?.kind === 'package' && source.packages.mayGiveMarkup(source.script.path, origin)
    const made = origin?.kind === 'binding' ? valueOf(origin.binding) : undefined
    const isBuiltIn = made?.isNewExpression() && child(made, 'callee').matchesPattern('Intl', true)
    const isKnown =
      origin?.kind === 'package' || root.isNewExpression() || isBuiltIn || (root.isIdentifier() && !origin)
    this.result |= SEEN.foreign | (isReact ? SEEN.markup : isKnown ? 0 : SEEN.opaque)
  }

  private reference(from: Source, path: NodePath, depth: number): void {
    if (this.prop(from, path, depth)) return
    const origin = from.originOf(path)
    if (origin?.kind === 'binding') return this.binding(this.facts.sourceOf(origin.script), origin.binding, depth)
    if (origin?.kind === 'expression') return this.value(this.facts.sourceOf(origin.script), origin.path, depth)
    if (origin) return this.foreign(from, path)
    if (!isMember(path) || !(this.values.kinds.of(from, path) & (BOOLEAN | OBJECT))) return
    const name = keyOf(path.node)
    if (name === undefined) this.value(from, child(path, 'object'), depth + 1)
    else this.picked(from, name, child(path, 'object'), depth)
  }

  /** A property is found by its name, unless a package has written it. */
  private picked(source: Source, name: string, holder: NodePath, depth: number): void {
    this.name(name, depth)
    const holders = [{ source, path: holder }, ...givenFor(this.values.propAt(source, holder))]
    if (holders.some((at) => mayHoldPackageMarkup(this.facts, at.source, at.path))) this.result |= SEEN.markup
  }

  /** Returns whether `path` reads a prop that only the component's callers give. */
  private prop(source: Source, path: NodePath, depth: number): boolean {
    const found = this.values.propAt(source, path)
    if (!found) return false
    const [component, name] = found
    if (name === 'children' || (component.usedAsValue && this.facts.hasIslands)) this.result |= SEEN.markup
    let isClosed = !component.usedAsValue && !component.wrappings.length && !component.statics.has('defaultProps')
    for (const { source: caller, opening } of component.sites) {
      const attributes = opening.isJSXOpeningElement() ? childList(opening, 'attributes') : undefined
      isClosed &&= Boolean(attributes?.every((attribute) => attribute.isJSXAttribute()))
      for (const attribute of attributes ?? [])
        if (attributeName(attribute.node) === name) this.attribute(caller, attribute, depth, true)
    }
    const binding = path.isIdentifier() ? path.scope.getBinding(path.node.name) : undefined
    return isClosed && (!binding || (binding.constant && source.pathOf(binding.identifier).key !== 'left'))
  }

  private binding(source: Source, binding: Binding, depth: number): void {
    this.once(binding, depth, () => {
      if (binding.path.isFunctionDeclaration()) this.value(source, binding.path, depth)
      else this.target(source, source.pathOf(binding.identifier), depth)
      for (const change of binding.constantViolations)
        if (change.isAssignmentExpression())
          this.value(source, child(change, 'right'), depth + Number(change.node.left.type !== 'Identifier'))
      for (const { key, parentPath: member } of usesOf(binding)) {
        const user = key === 'object' ? member!.parentPath! : undefined
        if (member!.key === 'left' && user?.isAssignmentExpression())
          this.value(source, child(user, 'right'), depth - 1)
        else if (/^(push|unshift|splice|set|add)$/.test(methodCalledBy(user) ?? '') && member!.key === 'callee')
          for (const item of childList(user!, 'arguments')) this.value(source, item, depth - 1)
      }
    })
  }

  /** Follows what a declaration gives the name or the pattern at `path`. */
  private target(source: Source, path: NodePath, depth: number, hasDefault = false): void {
    const parent = path.parentPath!
    if (parent.isAssignmentPattern()) {
      this.value(source, child(parent, 'right'), depth)
      this.target(source, parent, depth, true)
    } else if (parent.isObjectProperty()) {
      const name = keyOf(parent.node)
      if (name === undefined) this.target(source, parent.parentPath, depth + 1)
      else this.picked(source, name, parent.parentPath, Math.min(depth, DEEPEST))
    } else if (parent.isRestElement()) {
      if (parent.parentPath.isPattern()) this.target(source, parent.parentPath, depth)
      else this.result |= SEEN.lost
    } else if (parent.isArrayPattern()) {
      const init = parent.key === 'id' ? child(parent.parentPath, 'init') : undefined
      if (source.apiCalledBy(init) === 'react#useState')
        this.state(source, init!, childList(parent, 'elements')[1], depth)
      else this.target(source, parent, depth + 1)
    } else if (parent.isVariableDeclarator()) {
      const loop = parent.parentPath.key === 'left' ? parent.parentPath.parentPath! : undefined
      if (loop?.isForOfStatement()) this.value(source, child(loop, 'right'), depth + 1)
      else this.value(source, child(parent, 'init'), depth)
    } else if (path.listKey === 'params') this.parameter(source, parent, path.key as number, depth, hasDefault)
    else this.result |= SEEN.foreign
  }

  private state(source: Source, call: NodePath, setter: NodePath | undefined, depth: number): void {
    const give = (user: Source, value: NodePath | undefined): void =>
      this.value(user, value, depth + Number(value?.isFunction() && depth > 0))
    give(source, childList(call, 'arguments')[0])
    if (!setter?.isIdentifier()) return
    const { calls, takers } = this.usersOf(source, setter)
    if (takers.length) this.result |= SEEN.lost
    for (const call of calls) give(call.source, argumentAt(call, 0))
  }

  /** A wrapper's arguments say nothing of the function's own, which count as lost. */
  private usersOf(source: Source, fn: NodePath): Pick<Reach, 'calls' | 'takers'> {
    const { calls, takers } = this.facts.functions.reachOf(source, fn)
    return { calls: calls.filter(({ isWrapped }) => !isWrapped), takers }
  }

  private parameter(source: Source, fn: NodePath, position: number, depth: number, hasDefault: boolean): void {
    const items = (user: Source, call: NodePath): boolean => {
      if (!GIVES_ITEMS.test(methodCalledBy(call) ?? '')) return false
      if (position !== 1) this.value(user, child(child(call, 'callee'), 'object'), depth + Number(position === 0))
      return true
    }
    const taker =
      fn.listKey === 'arguments' && source.apiCalledBy(fn.parentPath) !== 'react#useCallback' && fn.parentPath!
    // The old value that an updater gets adds nothing to the state.
    if (taker && (items(source, taker) || this.values.setsState(taker))) return
    const isPromised = /^(then|catch)$/.test(methodCalledBy(fn.parentPath) ?? '')
    const unknown = hasDefault ? 0 : SEEN.lost | (isPromised ? 0 : SEEN.opaque)
    if (taker) return void (this.result |= unknown)
    const { calls, takers } = this.usersOf(source, fn)
    const isReducer = hasDefault && !position
    if (takers.length && !isReducer) this.result |= SEEN.lost
    if (!calls.length) this.result |= unknown
    for (const call of calls) this.value(call.source, argumentAt(call, position), depth)
    for (const call of takers) items(call.source, call.path)
  }
}
