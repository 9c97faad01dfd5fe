// What the project can be seen to put into an expression, of the values that Riot shows otherwise than React. It
// follows variables by binding, and properties by name. Data from outside, under a name that the project
// itself gives no such value, counts as text.
import type { NodePath } from '@babel/traverse'
import type { Node } from '@babel/types'
import { keyOf } from '../../project/origins.js'
import { child, childList, methodCalledBy } from '../shapes.js'
import { isWithin, type Source } from '../source.js'
import type { Component } from './component.js'
import type { Facts } from './facts.js'
import type { Found, NameIndex } from './name-index.js'
import { propUsesOf } from './props.js'
import { ValueKinds } from './value-kinds.js'
import { Search, SEEN, type SharedAnswers } from './value-search.js'

/** The names that `useState` gives its setters in a file. */
function settersIn(source: Source): NodePath[] {
  return [...source.allPaths()].flatMap((path) => {
    const isState =
      path.isArrayPattern() &&
      path.key === 'id' &&
      source.apiCalledBy(child(path.parentPath, 'init')) === 'react#useState'
    const setter = isState ? childList(path, 'elements')[1] : undefined
    return setter?.isIdentifier() ? [setter] : []
  })
}

export class SeenValues implements SharedAnswers {
  readonly kinds: ValueKinds
  private updaters?: Set<Node>
  private pushes?: Map<string, Found[]>
  private readonly answers = new Map<string, number>()
  private readonly props = new Map<Component, Map<Node, string>>()

  constructor(private readonly facts: Facts) {
    this.kinds = new ValueKinds(facts)
  }

  get index(): NameIndex {
    return this.facts.index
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

  /** Whether `call` may be that of a setter of state, so that a function which it is given gets the old state. */
  setsState(call: NodePath): boolean {
    this.updaters ??= new Set(
      [...this.facts.sources.values()].flatMap((source) =>
        settersIn(source).flatMap((setter) =>
          this.facts.functions.reachOf(source, setter).calls.map(({ path }) => path.node),
        ),
      ),
    )
    return methodCalledBy(call) === 'setState' || this.updaters.has(call.node)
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
