// Reads an expression that gives something to show. What a template cannot spell out stays a value.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import type { Component } from '../../../core/analysis/components/component.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { isGivenMarkup, propUsesOf } from '../../../core/analysis/components/props.js'
import {
  ANY,
  BOOLEAN,
  NOTHING as NO_VALUE,
  NUMBER,
  STRING,
  ValueKinds,
} from '../../../core/analysis/components/value-kinds.js'
import {
  child,
  childList,
  containsOwn,
  holdsJsx,
  isCall,
  methodCalledBy,
  thisMemberAt,
} from '../../../core/analysis/shapes.js'
import { bindingAt, isSameRead, isWithin, type Source } from '../../../core/analysis/source.js'
import { keyOf } from '../../../core/project/origins.js'
import { isJsx } from '../../../core/syntax/jsx.js'
import { contains } from '../../../core/syntax/walk.js'
import { bindParams, isUnsteady, variableFor } from './aliases.js'
import { choose, takeKey } from './choices.js'
import { Definitions } from './definitions.js'
import { readJsx } from './elements.js'
import { binary, fromSource, literal, type Env, type Expr } from './expr.js'
import { NOTHING, type Markup, type Target } from './markup.js'
import type { Reading } from './reading.js'
import { readFunction, readStatements } from './statements.js'

const PORTAL: Target = {
  kind: 'builtin',
  tag: 'dom-portal',
  helper: 'compat/portal.js',
  asTag: 'shows',
  file: 'plugins/dom-portal.riot',
}

export class Reader implements Reading {
  readonly definitions: Definitions
  private readonly kinds: ValueKinds
  private readonly open = new Set<Node>()

  /** `owner` is the component whose own template this is. Markup that is lifted out of code has none. */
  constructor(
    readonly facts: Facts,
    readonly source: Source,
    readonly owner?: Component,
  ) {
    this.definitions = new Definitions(facts, source)
    this.kinds = new ValueKinds(facts)
  }

  /** Reads something that may be defined by itself; inside itself it gives nothing. */
  guarded(node: Node, read: () => Markup | undefined): Markup | undefined {
    if (this.open.has(node)) return undefined
    this.open.add(node)
    const markup = read()
    this.open.delete(node)
    return markup
  }

  read(path: NodePath, env: Env): Markup {
    const expr = fromSource(path, env)
    if (expr.kind === 'literal')
      return typeof expr.value === 'string' || typeof expr.value === 'number'
        ? expr.value === ''
          ? NOTHING
          : { kind: 'text', text: String(expr.value) }
        : NOTHING
    const slot = this.slotOf(expr)
    if (slot) return { kind: 'slot', name: slot }
    return (
      (expr.kind === 'source' && this.holdsMarkup(expr.path, expr.env) && this.readMarkup(expr.path, expr.env)) || {
        kind: 'value',
        expr,
        at: path,
      }
    )
  }

  holdsMarkup(path: NodePath, env: Env): boolean {
    const standsForMarkup = (node: Node): boolean => {
      if (node.type !== 'Identifier' && node.type !== 'MemberExpression') return false
      const inner = this.source.pathOf(node) ?? path
      const expr = bindingAt(inner) || node.type !== 'Identifier' ? fromSource(inner, env) : undefined
      if (!expr) return false
      return (
        Boolean(this.slotOf(expr)) ||
        (expr.kind === 'source' && expr.path !== inner && this.holdsMarkup(expr.path, expr.env))
      )
    }
    return this.definitions.holdsMarkup(path) || contains(path.node, standsForMarkup)
  }

  /** The prop that `expr` is, if callers fill it with markup. */
  private slotOf(expr: Expr): string | undefined {
    if (!this.owner) return undefined
    const name = this.propOf(expr)
    return name === 'children' || (name && name !== 'default' && isGivenMarkup(this.owner, name)) ? name : undefined
  }

  /** The prop that `expr` is. */
  propOf(expr: Expr): string | undefined {
    if (expr.kind === 'member')
      return expr.object.kind === 'source' && thisMemberAt(expr.object.path) === 'props' ? String(expr.key) : undefined
    if (expr.kind !== 'source') return undefined
    const binding = bindingAt(expr.path)
    // A default value or an assignment makes the variable something else than the prop.
    if (binding && (!binding.constant || this.source.pathOf(binding.identifier).key === 'left')) return undefined
    return [...propUsesOf(this.owner!).named].find(([, uses]) => uses.includes(expr.path))?.[0]
  }

  isProp(expr: Expr): boolean {
    return Boolean(this.owner && this.propOf(expr))
  }

  kindOf(expr: Expr): number {
    switch (expr.kind) {
      case 'source':
        return this.kinds.of(this.source, expr.path)
      case 'literal':
        return { string: STRING, number: NUMBER, boolean: BOOLEAN }[typeof expr.value as string] ?? NO_VALUE
      case 'variable':
        return expr.variable.isIndex ? NUMBER : ANY
      case 'conditional':
        return this.kindOf(expr.yes) | this.kindOf(expr.no)
      case 'binary':
        return !expr.operator.includes('=') ? this.kindOf(expr.left) | this.kindOf(expr.right) : BOOLEAN
      case 'zero':
        return STRING
      case 'not':
        return BOOLEAN
      case 'member':
      case 'name':
        return ANY
    }
  }

  private readMarkup(path: NodePath, env: Env): Markup | undefined {
    const read = (key: string): Markup => this.read(child(path, key), env)
    if (isJsx(path.node)) return readJsx(this, path, env)
    if (path.isConditionalExpression())
      return isUnsteady(this.source, path.node.test)
        ? undefined
        : choose(fromSource(child(path, 'test'), env), read('consequent'), read('alternate'))
    if (path.isLogicalExpression())
      return isUnsteady(this.source, path.node.left) ? undefined : this.readLogical(path, env)
    if (isCall(path)) return this.readCall(path, env)
    if (path.isArrayExpression()) {
      const items = childList(path, 'elements')
      const children = items.every((item) => item.node && !item.isSpreadElement())
        ? items.map((item) => this.read(item, env))
        : undefined
      return children && { kind: 'fragment', isArray: true, children, comments: [] }
    }
    const definition = this.definitions.at(path)
    if (definition?.kind === 'value') {
      const markup = this.guarded(definition.value.node, () => this.read(definition.value, env))
      return markup?.kind === 'value' ? undefined : markup
    }
    if (definition?.kind !== 'assigned') return undefined
    const { binding, initial, statement } = definition
    return readStatements(this, [statement], env, {
      binding,
      initial: initial.node ? this.read(initial, env) : NOTHING,
    })
  }

  private readLogical(path: NodePath, env: Env): Markup | undefined {
    const [left, right] = [child(path, 'left'), child(path, 'right')]
    const { operator } = path.node as { operator: string }
    const test = fromSource(left, env)
    if (operator === '&&') {
      if (holdsJsx(left.node)) return undefined
      const shown = choose(test, this.read(right, env), NOTHING)
      if (shown.kind !== 'choice' || !this.mayBeZero(left, right, env)) return shown
      return {
        kind: 'choice',
        options: [...shown.options, { content: { kind: 'value', expr: test, isZero: true } }],
      }
    }
    // `(a && <X />) || <Y />` is a condition too.
    if (operator === '||' && left.isLogicalExpression({ operator: '&&' }) && isJsx(left.node.right))
      return choose(fromSource(child(left, 'left'), env), this.read(child(left, 'right'), env), this.read(right, env))
    if (holdsJsx(left.node)) return undefined
    return choose(
      operator === '??' ? binary('!=', test, literal(null)) : test,
      this.read(left, env),
      this.read(right, env),
    )
  }

  /** React shows a 0 that stops `test && markup`. What the markup reads members of is not a number. */
  private mayBeZero(test: NodePath, markup: NodePath, env: Env): boolean {
    if (test.isLogicalExpression({ operator: '&&' }))
      return (
        this.mayBeZero(child(test, 'left'), markup.parentPath!, env) ||
        this.mayBeZero(child(test, 'right'), markup, env)
      )
    const isTest = (node: Node): boolean => isSameRead(this.source.pathOf(node), test)
    const isTakenApart = (node: Node): boolean =>
      node.type === 'CallExpression'
        ? isTest(node.callee)
        : node.type === 'MemberExpression' && isTest(node.object) && !/^to[A-Z]/.test(keyOf(node) ?? '')
    return (
      Boolean(this.kindOf(fromSource(test, env)) & NUMBER) &&
      !this.slotOf(fromSource(test, env)) &&
      !contains((bindingAt(test) ? (test.getFunctionParent() ?? markup) : markup).node, isTakenApart)
    )
  }

  /** The function that the expression at `path` is, or names. */
  functionAt(path: NodePath | undefined): NodePath | undefined {
    if (!path || path.isFunction()) return path
    const definition = this.definitions.at(path)
    return definition?.kind === 'function' ? definition.fn : undefined
  }

  private readCall(call: NodePath, env: Env): Markup | undefined {
    const [callee, values] = [child(call, 'callee'), childList(call, 'arguments')]
    if (values.some((value) => value.isSpreadElement())) return undefined
    if (this.source.apiCalledBy(call) === 'react-dom#createPortal' && values.length === 2) {
      const attributes = [{ name: 'to', value: fromSource(values[1]!, env) }]
      const slots = [{ name: 'children', content: [this.read(values[0]!, env)] }]
      return {
        kind: 'call',
        target: PORTAL,
        attributes,
        slots,
        comments: [],
      }
    }
    const mapper = methodCalledBy(call) === 'map' && values.length === 1 ? this.functionAt(values[0]) : undefined
    if (mapper) return this.readLoop(fromSource(child(callee, 'object'), env), mapper, env)
    if (methodCalledBy(call) === 'map' && values.length === 1 && isCall(values[0]!))
      return this.readCurried(fromSource(child(callee, 'object'), env), values[0]!, env)
    const fn = this.functionAt(callee)
    return (
      fn &&
      readFunction(
        this,
        fn,
        bindParams(
          this.source,
          fn,
          values.map((value) => fromSource(value, env)),
          env,
        ),
      )
    )
  }

  /** `rows.map(renderRow(onPick))`, where `renderRow` does nothing but return a function. */
  private readCurried(list: Expr, call: NodePath, env: Env): Markup | undefined {
    const [maker, values] = [this.functionAt(child(call, 'callee')), childList(call, 'arguments')]
    if (!maker || !child(maker, 'body').isFunction() || values.some((value) => value.isSpreadElement()))
      return undefined
    const bound = bindParams(
      this.source,
      maker,
      values.map((value) => fromSource(value, env)),
      env,
    )
    return bound && this.readLoop(list, child(maker, 'body'), bound)
  }

  private isOwnVariable(change: Node, fn: NodePath): boolean {
    const target = child(this.source.pathOf(change), change.type === 'UpdateExpression' ? 'argument' : 'left')
    const binding = bindingAt(target)
    return Boolean(binding && isWithin(binding.identifier, fn.node))
  }

  private readLoop(list: Expr, mapper: NodePath, env: Env): Markup | undefined {
    // A template evaluates the body's expressions in an order of its own.
    if (
      containsOwn(
        mapper.node,
        (node) => /^(Update|Assignment)Expression$/.test(node.type) && !this.isOwnVariable(node, mapper),
      )
    )
      return undefined
    const [itemParam] = childList(mapper, 'params')
    const item = variableFor(mapper, 0, itemParam?.isArrayPattern() ? 'entry' : 'item')
    const index = { ...variableFor(mapper, 1, 'index'), isIndex: true }
    const values = [item, index].map((variable): Expr => ({ kind: 'variable', variable }))
    const read = readFunction(this, mapper, bindParams(this.source, mapper, [...values, list], env))
    if (!read) return undefined
    const { body, key } = takeKey(read)
    const isByPosition = key?.kind === 'variable' && key.variable === index
    return { kind: 'loop', list, item, index, body, key: isByPosition ? undefined : key, at: mapper }
  }
}
