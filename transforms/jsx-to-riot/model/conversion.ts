// What is known about one source file when its tags are modelled and printed.
import { posix } from 'node:path'
import type { Component } from '../../../core/analysis/components/component.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { freeName } from '../../../core/analysis/names.js'
import { bindingAt, type Source } from '../../../core/analysis/source.js'
import { isStandIn } from '../../../core/analysis/stand-ins.js'
import type { Decisions } from '../decide/index.js'
import type { Plan } from '../read/plan.js'
import { Reader } from '../read/reader.js'
import type { Nesting } from './template/nesting.js'

export interface Settings {
  /** Whether a compat tag's `onMounted` runs when an effect would. */
  mountsLate: boolean
  /** Whether the page will load Riot with its compiler. */
  hasCompiler: boolean
  /** Whether all tags can be given a helper of this name. */
  canShare: (name: string) => boolean
  nesting: Nesting
}

/** An export of a file of the runtime. */
export interface Helper {
  file: string
  name: string
}

export class Conversion {
  readonly reader: Reader
  private names?: Set<string>

  constructor(
    readonly facts: Facts,
    readonly source: Source,
    readonly plans: ReadonlyMap<Component, Plan>,
    readonly decisions: Decisions,
    readonly settings: Settings,
  ) {
    this.reader = new Reader(facts, source)
  }

  pathOf(tag: string): string {
    return posix.join(posix.dirname(this.source.script.path), `${tag}.riot`)
  }

  /** A name that no variable of the file has, apart from those for what the runtime replaces. */
  freeName(wanted: string): string {
    this.names ??= new Set(
      [...this.source.allPaths()].flatMap((path) => {
        const binding = bindingAt(path)
        return binding && !isStandIn(this.source, binding) ? [binding.identifier.name] : []
      }),
    )
    return freeName(wanted, (name) => this.names!.has(name))
  }
}
