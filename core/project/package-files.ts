import type EnhancedResolve from 'enhanced-resolve'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path, { posix } from 'node:path'
import { relativeTo, type Disk } from './disk.js'
import { isOwnFault } from './own-faults.js'
import { foldersUpward } from './packages.js'

/** A package may name one main file for scripts and another for sheets. */
export type Purpose = 'script' | 'style'

const PUBLISHED = {
  mainFields: ['browser', 'module', 'main'],
  conditionNames: ['browser', 'import', 'module', 'production', 'require'],
}

const FIELDS = {
  script: { mainFields: ['source', ...PUBLISHED.mainFields], conditionNames: ['source', ...PUBLISHED.conditionNames] },
  published: PUBLISHED,
  style: {
    mainFields: ['sass', 'less', 'style', 'main'],
    conditionNames: ['sass', 'less', 'style', 'browser', 'import', 'require'],
  },
}

export const isInPackage = (file: string): boolean => file.split('/').includes('node_modules')

/** Finds files inside packages, by their `exports` and through links. */
export class PackageFiles {
  private readonly resolvers = new Map<keyof typeof FIELDS, EnhancedResolve.ResolveFunction>()
  private readonly folders = new Map<string, string | undefined>()

  constructor(
    private readonly disk: Disk,
    private readonly extensions: string[],
  ) {}

  /** The real folder of a package, as code in `from` finds it. */
  folderOf(from: string, name: string): string | undefined {
    const key = `${from}\0${name}`
    if (!this.folders.has(key)) {
      const manifest = foldersUpward(this.disk, from)
        .map((prefix) =>
          relativeTo(this.disk.root, path.resolve(this.disk.root, from, prefix, 'node_modules', name, 'package.json')),
        )
        .find(this.disk.isFile)
      this.folders.set(key, manifest && posix.dirname(this.disk.realPath(manifest)))
    }
    return this.folders.get(key)
  }

  /** A workspace's package is linked, not installed, and is the user's own code. */
  isWorkspace(folder: string, name: string): boolean {
    return !isInPackage(folder) && !/^react(-dom)?$/.test(name)
  }

  resolve(from: string, specifier: string, purpose: Purpose): string | undefined {
    // A package may name a source that it has not published.
    return (
      this.find(from, specifier, purpose) ??
      (purpose === 'script' ? this.find(from, specifier, 'published') : undefined)
    )
  }

  private find(from: string, specifier: string, purpose: keyof typeof FIELDS): string | undefined {
    if (!this.resolvers.has(purpose)) {
      const { create } = createRequire(import.meta.url)('enhanced-resolve') as typeof EnhancedResolve
      const extensions = purpose === 'style' ? ['.css', '.scss', '.sass', '.less'] : this.extensions
      this.resolvers.set(purpose, create.sync({ ...FIELDS[purpose], extensions, fileSystem: fs as never }))
    }
    try {
      const found = this.resolvers.get(purpose)!(path.resolve(this.disk.root, from), specifier)
      return found ? this.disk.realPath(relativeTo(this.disk.root, found)) : undefined
    } catch (error) {
      if (isOwnFault(error)) throw error
      return undefined
    }
  }
}
