// What becomes of each package in one pass over one project: a stand-in, the package itself, or React's care.
import type { Origin } from '../project/origins.js'
import type { Project } from '../project/project.js'
import { packageNameOf } from '../project/resolver.js'
import { KNOWN_SPECIFIERS, knownExportsOf } from './known-packages.js'
import { dependsOnReact, isReactItself } from './react-packages.js'
import type { Exports, Replacement } from './replacement.js'
import { CompatHelpers } from './runtime-files.js'

export interface ExportTraits {
  /** Whether its code makes elements. */
  makesMarkup: boolean
  /** Whether its code may throw a promise. */
  suspends: boolean
}

export type Export = Origin & { kind: 'package' }

export class Packages {
  readonly compatHelpers = new CompatHelpers()
  /** Whether React code gets the runtime's engine. If not, it gets React itself. */
  usesEngine = false
  /** Whether the app has been seen to use React code, which then runs on that engine. */
  needsEngine = false
  /** If the packages draw nothing, and the app shows only their providers: those, as `package#export`. */
  providers?: ReadonlySet<string>
  /** For the exports of React-only packages whose code has been read, by `package#export`. */
  traits: ReadonlyMap<string, ExportTraits> = new Map()
  private readonly keptAsReact = new Set<string>()
  private readonly dependents = new Map<string, boolean>()

  constructor(readonly project: Project) {}

  /** Sets the table aside for one package: the project goes on using the real one, in islands. */
  keepAsReact(specifier: string): void {
    this.keptAsReact.add(packageNameOf(specifier))
  }

  isKeptAsReact(specifier: string): boolean {
    return this.keptAsReact.has(packageNameOf(specifier))
  }

  isProvider(api: string | undefined): boolean {
    return this.usesEngine && api !== undefined && Boolean(this.providers?.has(api))
  }

  /** Whether an export of a package, as the file `from` imports it, may give elements that the package has made. */
  mayGiveMarkup(from: string, exported: Export): boolean {
    return this.mayHave('makesMarkup', from, exported)
  }

  maySuspend(from: string, exported: Export): boolean {
    return this.mayHave('suspends', from, exported)
  }

  private mayHave(trait: keyof ExportTraits, from: string, { specifier, names }: Export): boolean {
    return this.needsReact(from, specifier) && (this.traits.get(`${specifier}#${names[0]}`)?.[trait] ?? true)
  }

  /** The stand-ins for what `specifier` exports, if it is a known package. */
  replacementsFor(specifier: string): Exports | undefined {
    return this.isKeptAsReact(specifier) ? undefined : knownExportsOf(this.project, specifier)
  }

  /** The stand-in for `api`, which has the form `package#export`. */
  replacementOf(api: string | undefined): Replacement | undefined {
    const [specifier, name] = api?.split('#') ?? []
    const exports = specifier === undefined ? undefined : this.replacementsFor(specifier)
    const isExport = name !== 'default' && !name?.includes('.')
    const found = exports && Object.hasOwn(exports, name!) ? exports[name!] : isExport ? exports?.['*'] : undefined
    return found && { name, ...found }
  }

  /** The tags that come with a package's stand-ins. A file of the runtime may serve several packages, and brings all its tags. */
  tagsBroughtBy(specifier: string): string[] {
    const of = (name: string): Replacement[] => Object.values(this.replacementsFor(name) ?? {})
    const files = new Set(of(specifier).map(({ helper }) => helper))
    return KNOWN_SPECIFIERS.flatMap(of).flatMap(({ helper, tag, groupTag }) =>
      files.has(helper) ? [tag ?? [], groupTag ?? []].flat() : [],
    )
  }

  /** Whether `specifier`, as the file `from` imports it, is a package that only React can run. */
  needsReact(from: string, specifier: string): boolean {
    if (this.replacementsFor(specifier)) return false
    if (isReactItself(specifier) || this.isKeptAsReact(specifier)) return true
    if (!this.dependents.has(specifier)) this.dependents.set(specifier, dependsOnReact(this.project, from, specifier))
    return this.dependents.get(specifier)!
  }
}
