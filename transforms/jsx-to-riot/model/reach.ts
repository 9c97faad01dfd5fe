// Finds the code of a file that will be printed. Markup that templates have taken in at all its uses needs no
// declaration any more, and neither does what only that used.
import type { Binding, NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import type { Component } from '../../../core/analysis/components/component.js'
import { classDefinitionAt } from '../../../core/analysis/components/declarations.js'
import { child, childList, thisMemberAt } from '../../../core/analysis/shapes.js'
import { bindingAt } from '../../../core/analysis/source.js'
import { isStandIn } from '../../../core/analysis/stand-ins.js'
import { isJsx } from '../../../core/syntax/jsx.js'
import { childrenOf } from '../../../core/syntax/walk.js'
import { expressionsOf, partsOf, spotsIn } from '../decide/spots.js'
import { membersOf, ownStaticsOf, renderOf } from '../read/class.js'
import { methodBoundBy } from '../read/definitions.js'
import { readAttribute } from '../read/elements.js'
import { EMPTY_ENV, settled, within, type Env, type Expr, type Variable } from '../read/expr.js'
import type { Markup } from '../read/markup.js'
import { definedBy } from '../read/statements.js'
import { countedListAt } from './adapted-code.js'
import type { Conversion } from './conversion.js'
import { mountingOf, type Mounting } from './mounting.js'
import { valueAt, type Lifted, type MarkupValue } from './values.js'

/** A variable, or a member of `this` by its name. */
type Named = Binding | string

/** What some printed code names. */
export interface Reads {
  /** The uses of variables of the source. */
  uses: { binding: Binding; path: NodePath }[]
  /** The variables of the template. */
  variables: Set<Variable>
}

const REACT_CALLS = /^(getDerivedStateFrom(Props|Error)|getDefaultProps|defaultProps)$/

export class Reach {
  /** The JSX that becomes a value, by its node. */
  readonly values = new Map<Node, MarkupValue>()
  readonly lifted = new Set<Lifted>()
  /** The components that are made inside a function. */
  readonly nested = new Set<Component>()
  /** By the call that rendered. */
  readonly mountings = new Map<Node, Mounting>()
  private readonly used = new Set<Named>()
  private readonly waiting = new Map<Named, (() => void)[]>()
  /** The returns that have become views of a template. */
  private readonly views = new Set<Node>()
  /** Collects for `readsOf`. */
  private reads?: Reads

  constructor(private readonly conversion: Conversion) {
    for (const start of conversion.decisions.starts)
      if (start.source === conversion.source) this.mountings.set(start.render.node, mountingOf(start, conversion))
  }

  has(named: Named): boolean {
    return this.used.has(named)
  }

  /** Whether a statement does nothing but define markup that is inlined at all its uses. */
  isInlined(statement: NodePath): boolean {
    const bindings = statement.isStatement() && statement.inList ? definedBy(this.conversion.reader, statement) : []
    return bindings.length > 0 && !bindings.some((binding) => this.has(binding))
  }

  /** Call this once all code has been added. */
  readsOf(...code: (NodePath | Expr | Markup[])[]): Reads {
    const reads: Reads = (this.reads = { uses: [], variables: new Set() })
    for (const part of code) {
      if (Array.isArray(part)) part.forEach((markup) => this.addMarkup(markup, EMPTY_ENV))
      else if ('kind' in part) this.addExpr(part)
      else this.add(part)
    }
    this.reads = undefined
    return reads
  }

  use(named: Named): void {
    this.used.add(named)
    for (const wake of this.waiting.get(named)?.splice(0) ?? []) wake()
  }

  /** Adds the code at `path` as soon as any of `names` is used. */
  addIfUsed(names: Named[], path: NodePath, env = EMPTY_ENV): void {
    let isAdded = false
    const wake = (): void => {
      if (isAdded) return
      isAdded = true
      this.addChildren(path, env)
    }
    if (names.some((name) => this.has(name))) return wake()
    for (const name of names) this.waiting.set(name, [...(this.waiting.get(name) ?? []), wake])
  }

  addComponent(component: Component): void {
    const { plans, decisions, reader } = this.conversion
    const { body } = plans.get(component)!
    const { kind, definition, statics, wrappings } = component
    this.addMarkup(decisions.markupOf(component), EMPTY_ENV)
    for (const node of body.views?.keys() ?? []) this.views.add(node)
    const params = kind === 'function' ? childList(definition, 'params') : []
    const settings = ['defaultProps', 'contextType'].flatMap((name) => statics.get(name) ?? [])
    for (const path of [...params, ...body.statements, ...settings]) this.add(path)

    const kept = new Set(ownStaticsOf(component).map(({ path }) => path))
    for (const { path, name = '', value, isStatic } of kind === 'class' ? membersOf(component) : []) {
      if (value && value === renderOf(component)) continue
      if (reader.definitions.ofMethod(path, name)) this.addIfUsed([name], path)
      else if (!isStatic || kept.has(path) || REACT_CALLS.test(name)) this.add(path)
    }
    for (const { whole, core } of wrappings)
      for (let inner = core; inner !== whole; inner = inner.parentPath!)
        this.addChildren(inner.parentPath!, EMPTY_ENV, inner.node)
  }

  add(path: NodePath, env = EMPTY_ENV): void {
    const { conversion } = this
    const { facts, source, reader } = conversion
    const { node } = path
    const binding = bindingAt(path)
    if (binding) return this.addUse(binding, path, env)
    if (isJsx(node)) {
      if (!this.values.has(node)) this.values.set(node, valueAt(path, conversion))
      return this.addValue(this.values.get(node)!, env)
    }
    if (path.isStatement()) {
      if (this.views.has(node) || this.bindsOwnMethod(path)) return
      const defined = path.inList ? definedBy(reader, path) : []
      if (defined.length) return this.addIfUsed(defined, path, env)
    }
    const mounting = this.mountings.get(node)
    if (mounting) return this.addMounting(mounting)
    const counted = countedListAt(path, conversion)
    if (counted) return this.add(counted.list, env)
    const definition = path.isClass() || path.isCallExpression() ? classDefinitionAt(source, path) : undefined
    const nested = definition && facts.nestedAt(definition.node)
    if (nested) {
      this.nested.add(nested)
      return this.addComponent(nested)
    }
    const member = thisMemberAt(path)
    if (member !== undefined) this.use(member)
    this.addChildren(path, env)
  }

  /** `this.renderRow = this.renderRow.bind(this)` is no use of that method. */
  private bindsOwnMethod(statement: NodePath): boolean {
    const name = methodBoundBy(statement)
    return name !== undefined && Boolean(this.conversion.reader.definitions.ofMethod(statement, name))
  }

  private addChildren(path: NodePath, env: Env, except?: Node): void {
    for (const node of childrenOf(path.node)) {
      const inner = node !== except && this.conversion.source.pathOf(node)
      if (inner) this.add(inner, env)
    }
  }

  private addUse(binding: Binding, path: NodePath, env: Env): void {
    const alias = env.aliases.get(binding)
    if (alias) return this.addExpr(alias)
    if (binding.identifier === path.node || isStandIn(this.conversion.source, binding)) return
    this.reads?.uses.push({ binding, path })
    this.use(binding)
  }

  private addExpr(expr: Expr): void {
    if (expr.kind === 'variable') this.reads?.variables.add(settled(expr.variable))
    if (expr.kind === 'source') this.add(expr.path, expr.env)
    else for (const part of partsOf(expr)) this.addExpr(part)
  }

  private addMarkup(root: Markup, env: Env): void {
    for (const { markup, when } of spotsIn(root)) {
      for (const expr of [...(when ? [when] : []), ...expressionsOf(markup)]) this.addExpr(within(expr, env))
      if (markup.kind === 'fragment' && markup.store) this.add(markup.store)
    }
  }

  private addAttributes(attributes: NodePath[], env: Env): void {
    for (const attribute of attributes) this.addExpr(readAttribute(attribute, env).value)
  }

  private addValue(value: MarkupValue, env: Env): void {
    this.addAttributes(value.attributes, env)
    if (value.kind === 'lifted') {
      this.lifted.add(value)
      return this.addMarkup(value.markup, env)
    }
    if (value.type.kind === 'code') this.add(value.type.path, env)
    for (const item of value.children) {
      if (item.kind === 'code') this.add(item.path, env)
      else if (item.kind !== 'text') this.addValue(item, env)
    }
  }

  private addMounting(mounting: Mounting): void {
    const { store, container, content } = mounting.start
    for (const path of store ? [store, container] : [container]) this.add(path)
    if (mounting.kind === 'compat') this.addValue(mounting.value, EMPTY_ENV)
    else this.addAttributes(childList(child(content, 'openingElement'), 'attributes'), EMPTY_ENV)
  }
}
