// What the project can be seen to put into an expression, of the values that Riot shows otherwise than React. It
// follows variables by binding, and properties and calls by name. Data from outside, under a name that the project
// itself gives no such value, counts as text.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { keyOf } from '../../project/origins.js'
import { isWithin, type Source } from '../source.js'
import type { Component } from './component.js'
import type { Facts } from './facts.js'
import { NameIndex, type Found } from './name-index.js'
import { propUsesOf } from './props.js'
import { ValueKinds } from './value-kinds.js'
import { Search, SEEN } from './value-search.js'

export class SeenValues {
  readonly kinds: ValueKinds
  private names?: NameIndex
  private pushes?: Map<string, Found[]>
  private readonly answers = new Map<string, number>()
  private readonly props = new Map<Component, Map<Node, string>>()

  constructor(private readonly facts: Facts) {
    this.kinds = new ValueKinds(facts)
  }

  get index(): NameIndex {
    return (this.names ??= new NameIndex(this.facts.project))
  }

  /** The calls of `anything.name.push(…)`. */
  pushesTo(name: string): Found[] {
    if (!this.pushes) {
      this.pushes = new Map()
      for (const found of this.index.calls.get('push') ?? []) {
        const { callee } = found.node as Node & { callee: Node }
        const list = 'object' in callee ? keyOf(callee.object as Node) : undefined
        if (list) this.pushes.set(list, [...(this.pushes.get(list) ?? []), found])
      }
    }
    return this.pushes.get(name) ?? []
  }

  propAt(source: Source, path: NodePath): [Component, string] | undefined {
    const component = this.facts.componentsOf(source).find(({ definition }) => isWithin(path.node, definition.node))
    if (!component) return undefined
    if (!this.props.has(component)) {
      const uses = [...propUsesOf(component).named].flatMap(([name, paths]) =>
        paths.map(({ node }) => [node, name] as const),
      )
      this.props.set(component, new Map(uses))
    }
    const name = this.props.get(component)!.get(path.node)
    return name === undefined ? undefined : [component, name]
  }

  /** The answer for a name: one that is known, or else, with `search`, a new one. */
  ofName(name: string, depth: number, search = true): number | undefined {
    const key = `${depth} ${name}`
    if (search && !this.answers.has(key)) {
      const seen = new Search(this, this.facts, false).run((started) => started.name(name, depth))
      this.answers.set(key, seen & ~SEEN.foreign)
    }
    return this.answers.get(key)
  }

  /** The bits of `SEEN` for the value at `path`, or for what lies `depth` steps inside it. */
  of(source: Source, path: NodePath, depth = 0): number {
    return new Search(this, this.facts, true).run((search) => search.value(source, path, depth))
  }
}
