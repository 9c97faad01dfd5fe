// What printing a script collects besides its text: all that it has to import.
import type { Binding } from '@babel/traverse'
import type { RuntimeTag } from '../../../core/packages/runtime-tags.js'
import type { Plain } from '../decide/means.js'
import type { Conversion } from '../model/conversion.js'
import type { TagModel } from '../model/tag.js'

/** One script being printed: a tag's, or what remains of the module. */
export class Output {
  /** The top-level variables and imports that it names. */
  readonly used = new Set<Binding>()
  /** The variables of the module that it assigns to from outside. */
  readonly shared = new Set<Binding>()
  /** For each file of the runtime, the names imported from it, with their local names. */
  readonly helpers = new Map<string, Map<string, string>>()
  /** The helpers that its templates call without an import, each with its file. */
  readonly sharedHelpers = new Map<string, string>()
  /** The tags of the runtime that its templates use. */
  readonly runtimeTags = new Set<RuntimeTag>()

  constructor(
    private readonly conversion: Conversion,
    /** The variables that are declared in this script. The module's own script has no such list. */
    readonly declares?: Set<Binding>,
    /** Set for the script of a plain tag. */
    readonly plain?: Plain,
  ) {}

  /** Imports a file of the runtime for its effect. */
  load(file: string): Map<string, string> {
    if (!this.helpers.has(file)) this.helpers.set(file, new Map())
    return this.helpers.get(file)!
  }

  /** Imports what a template needs on the page. */
  loadFor({ scope }: TagModel): void {
    for (const file of scope.files) this.load(file)
    for (const { home, given } of scope.names.provided)
      if (home === 'shared' && given.kind === 'helper') this.sharedHelpers.set(given.name, given.file)
    for (const tag of scope.runtimeTags) this.runtimeTags.add(tag)
  }

  /** Imports all of a package, under its own name. */
  needWhole(specifier: string): string {
    const local = this.conversion.freeName(specifier)
    this.load(specifier).set('*', local)
    return local
  }

  /** Imports an export of the runtime, and returns its local name. */
  need(file: string, name: string): string {
    const local = this.conversion.freeName(name)
    this.load(file).set(name, local)
    return local
  }
}
