import { posix } from 'node:path'
import { isScriptPath } from '../syntax/parse.js'
import type { Disk } from './disk.js'
import { withExtension } from './file-roles.js'
import type { Layout } from './layout/layout.js'
import { isInPackage, PackageFiles, type Purpose } from './package-files.js'
import { readJson, type Manifest } from './packages.js'
import type { Resolution } from './project.js'

/** Gives the present path of the file that is, or was, at a path. */
export type Lookup = (path: string) => string | undefined

const MISSING: Resolution = { kind: 'missing' }
const PACKAGE = /^(?:node:)?((?:@[\w.-]+\/)?\w[\w.-]*)(?:\/|$)/

export const packageNameOf = (specifier: string): string => PACKAGE.exec(specifier)?.[1] ?? specifier

const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier)

const asFile = (path: string | undefined): Resolution => (path ? { kind: 'file', path } : MISSING)

/** Finds what an import means, as the project's bundler would. */
export class Resolver {
  private readonly packages: PackageFiles
  /** By name: the folder of each package that is the user's own code. */
  private readonly workspaces = new Map<string, string | undefined>()

  constructor(
    private readonly disk: Disk,
    private readonly layout: Layout,
    private readonly lookup: Lookup,
  ) {
    this.packages = new PackageFiles(disk, layout.extensions)
  }

  resolve(folder: string, specifier: string): Resolution {
    if (!isRelative(specifier)) return this.resolveName(folder, specifier)
    const path = posix.join(folder, /(^|\/)\.\.?$/.test(specifier) ? `${specifier}/` : specifier)
    const intoPackage = isInPackage(path) && !isInPackage(folder) && (isScriptPath(path) || !posix.extname(path))
    return intoPackage ? this.resolvePackage(folder, path.split('node_modules/').at(-1)!) : asFile(this.module(path))
  }

  /** The folders that a specifier may stand for. */
  foldersFor(folder: string, specifier: string): string[] {
    const name = PACKAGE.exec(specifier)?.[1]
    const home = name && this.packages.folderOf(folder, name)
    const paths = [...this.pathsFor(folder, specifier), ...(home ? [home + specifier.slice(name.length)] : [])]
    return paths.map((path) => path.replace(/\/$/, ''))
  }

  /** The paths of the project that a specifier may stand for, before extensions are tried. */
  private pathsFor(folder: string, specifier: string): string[] {
    if (isRelative(specifier)) return [posix.join(folder, specifier)]
    const { webRoot, moduleRoots, copies } = this.layout
    const roots = specifier.startsWith('/') ? [webRoot, ...copies.map(({ from }) => from)] : moduleRoots
    const aliased = this.aliased(specifier).filter(isRelative)
    return [...aliased.map(posix.normalize), ...roots.map((root) => posix.join(root, specifier))]
  }

  /** The file that a specifier names inside a package. */
  inPackage(folder: string, specifier: string, purpose: Purpose): string | undefined {
    const name = PACKAGE.exec(specifier)?.[1]
    const home = name && this.packages.folderOf(folder, name)
    if (!home) return undefined
    // Sheets and assets are often reached by a path that `exports` does not list.
    return this.lookup(this.packages.resolve(folder, specifier, purpose) ?? home + specifier.slice(name.length))
  }

  private aliased(specifier: string): string[] {
    return this.layout.aliases
      .filter(({ pattern }) => pattern.test(specifier))
      .flatMap(({ pattern, targets }) => targets.map((target) => specifier.replace(pattern, target)))
  }

  private resolveName(folder: string, specifier: string): Resolution {
    const name = PACKAGE.exec(specifier)?.[1]
    const isInstalled =
      this.layout.packagesFirst && name && !this.aliased(specifier).length && this.packages.folderOf(folder, name)
    // The bundler went on to the project's folders only for what the package lacks.
    if (isInstalled && (name === specifier || this.packages.resolve(folder, specifier, 'script')))
      return this.resolvePackage(folder, specifier)
    for (const path of this.pathsFor(folder, specifier)) {
      const found = this.module(path)
      if (found) return asFile(found)
    }
    const targets = this.aliased(specifier)
    return this.resolvePackage(folder, targets.find((target) => !isRelative(target)) ?? specifier)
  }

  private resolvePackage(folder: string, specifier: string): Resolution {
    const name = PACKAGE.exec(specifier)?.[1]
    if (!name) return MISSING
    if (!this.workspaces.has(name)) {
      const home = this.packages.folderOf(folder, name)
      this.workspaces.set(name, home && this.packages.isWorkspace(home, name) ? home : undefined)
    }
    const home = this.workspaces.get(name)
    if (!home) return { kind: 'package', name, specifier }
    const exported = this.packages.resolve(folder, specifier, 'script')
    const inner = specifier.slice(name.length)
    // A workspace that has not been built still has its source.
    return asFile(
      (exported && this.lookup(exported)) ?? this.module(home + inner) ?? this.module(`${home}/src${inner}`),
    )
  }

  private module(path: string): string | undefined {
    const folder = path.replace(/\/$/, '')
    return (
      (folder === path ? this.file(path) : undefined) ?? this.main(folder) ?? this.file(posix.join(folder, 'index'))
    )
  }

  private file(path: string): string | undefined {
    const exact = this.lookup(path)
    if (exact) return exact
    // A script of the project may have compiled the sheet, and left the result out of git.
    if (path.endsWith('.css'))
      for (const ending of ['.scss', '.sass', '.less']) {
        const source = this.lookup(withExtension(path, ending))
        if (source) return source
      }
    // TypeScript names a module by the file that it compiles to.
    const stem = /\.[cm]?jsx?$/.test(path) ? withExtension(path, '') : undefined
    for (const ending of this.layout.extensions) {
      const found =
        this.lookup(path + ending) ?? (stem && ending.includes('ts') ? this.lookup(stem + ending) : undefined)
      if (found) return found
    }
    return undefined
  }

  private main(folder: string): string | undefined {
    const file = posix.join(folder, 'package.json')
    const manifest = folder !== '.' && this.lookup(file) ? readJson<Manifest>(this.disk, file) : undefined
    const main = manifest?.module ?? manifest?.main
    return typeof main === 'string' ? this.file(posix.join(folder, main)) : undefined
  }
}
