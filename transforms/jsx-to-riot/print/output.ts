// What printing one source file collects besides text: the files made from it, and what each of them imports.
import type { Binding } from '@babel/traverse'
import { posix } from 'node:path'
import type { Component } from '../../../core/analysis/components/component.js'
import type { Facts } from '../../../core/analysis/components/facts.js'
import { freeName } from '../../../core/analysis/names.js'
import { bindingAt, type Source } from '../../../core/analysis/source.js'
import { isStandIn } from '../../../core/analysis/stand-ins.js'
import type { RuntimeTag } from '../../../core/packages/runtime-tags.js'
import type { Decisions } from '../decide/index.js'
import type { Plain } from '../decide/means.js'
import type { Plan } from '../read/plan.js'
import { Reader } from '../read/reader.js'
import type { Nesting } from './template/nesting.js'

/** A tag that has been printed, and waits for its imports. */
export interface TagFile {
  output: Output
  comments: string[]
  /** The root element, up to where the script goes. */
  template: string
  tag: string
  script: string
}

export interface Settings {
  /** Whether a compat tag's `onMounted` runs when an effect would. */
  mountsLate: boolean
  /** Whether the page will load Riot with its compiler. */
  hasCompiler: boolean
  nesting: Nesting
}

const MARK = '\ufdd1'

export class Conversion {
  readonly tags: TagFile[] = []
  /** Everything that printed code names: variables, and members of `this` by their name. */
  readonly used = new Set<Binding | string>()
  /** Top-level variables that stay in the module, and that a tag assigns to. */
  readonly shared = new Set<Binding>()
  readonly reader: Reader
  private readonly pending: { isWanted?: () => boolean; print: () => string; text?: string }[] = []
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

  /**
   * Holds a place for text that depends on all the rest: code that is printed only if something turns out to use
   * it, or, without `isWanted`, text that lists what the rest needs.
   */
  later(print: () => string, isWanted?: () => boolean): string {
    return `${MARK}${this.pending.push({ isWanted, print }) - 1}${MARK}`
  }

  /** Prints what `later` held back. Call it once everything else is printed. */
  settle(): void {
    for (let next; (next = this.pending.find(({ text, isWanted }) => text === undefined && isWanted?.()));)
      next.text = next.print()
    for (const item of this.pending) if (!item.isWanted) item.text = item.print()
  }

  fill(text: string): string {
    const held = new RegExp(`(\\n[ \\t]*)?${MARK}(\\d+)${MARK}`, 'g')
    return text.replace(held, (_, indent = '', index) => {
      const filled = this.fill(this.pending[index]!.text ?? '')
      return filled && indent + filled
    })
  }
}

/** One script being printed: a tag's, or what remains of the module. */
export class Output {
  /** The top-level variables and imports that it names. */
  readonly used = new Set<Binding>()
  /** For each file of the runtime, the names imported from it, with their local names. */
  readonly helpers = new Map<string, Map<string, string>>()
  /** The tags of the runtime that its template uses. */
  readonly runtimeTags = new Set<RuntimeTag>()
  /** Whether it assigns to variables of the module. */
  assignsShared = false

  constructor(
    readonly conversion: Conversion,
    /** The variables that are declared in this script. The module's own script has no such list. */
    readonly declares?: Set<Binding>,
    /** Set for the script of a plain tag. */
    readonly plain?: Plain,
  ) {}

  get source(): Source {
    return this.conversion.source
  }

  /** Imports a file of the runtime for its effect. */
  load(helper: string): Map<string, string> {
    if (!this.helpers.has(helper)) this.helpers.set(helper, new Map())
    return this.helpers.get(helper)!
  }

  /** Imports all of a package, under its own name. */
  needWhole(specifier: string): string {
    const local = this.conversion.freeName(specifier)
    this.load(specifier).set('*', local)
    return local
  }

  /** Imports `name` from a file of the runtime, and returns its local name. */
  need(helper: string, name: string): string {
    const local = this.conversion.freeName(name)
    this.load(helper).set(name, local)
    return local
  }
}
