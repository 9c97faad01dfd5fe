// A new folder is no part of the project's workspace, so its package.json has to name each package in a way that npm knows.
import fs from 'node:fs'
import path from 'node:path'
import { folderDisk, isOutside, relativeTo, statOf } from '../../core/project/disk.js'
import { isInPackage } from '../../core/project/package-files.js'
import { dependenciesOf, installedFolder, manifestIn, type Manifest } from '../../core/project/packages.js'
import type { Project } from '../../core/project/project.js'
import { installedManifest, neededOutsidePage, packagesInPage } from './dependencies.js'
import { monorepoOf, type Monorepo } from './monorepo.js'

const FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies'] as const
const PATH = /^(?:file:|link:|portal:|workspace:(?=\.)|(?=\.))(?!~)(.*)/
/** Only other package managers know these. */
const FOREIGN = /^(workspace|catalog|patch|exec):/

class Ranges {
  private readonly monorepo: Monorepo | undefined
  /** The input's files that the app is made of. */
  private readonly used: string[]

  constructor(
    private readonly project: Project,
    private readonly destination: string,
  ) {
    this.monorepo = monorepoOf(project.root)
    const used = project.paths().filter((file) => project.isUsed(file))
    this.used = used.map((file) => path.resolve(project.root, project.locate({ file }).file))
  }

  /** The folder or tarball that a range of the package in `home` means, unless it means the registry's package. */
  placeOf(name: string, range: string, home: string): string | undefined {
    const written = PATH.exec(range)?.[1]
    if (written !== undefined) return path.resolve(home, written)
    const disk = folderDisk(home)
    const installed = installedFolder(disk, name)
    const real = installed && fs.realpathSync(path.join(home, installed))
    if (real && isInPackage(relativeTo(home, real))) return undefined
    const sibling = this.monorepo?.packages.get(/^workspace:(.+)@/.exec(range)?.[1] ?? name)
    if (range.startsWith('workspace:')) return real ?? sibling
    // Lerna and `npm link` leave no sign but the link.
    return sibling ?? (real && this.isMigrated(real) ? real : undefined)
  }

  /** Whether the app has taken in the code of the package in this folder. */
  isMigrated(folder: string): boolean {
    const real = statOf(folder) ? fs.realpathSync(folder) : folder
    const holdsProject = !isOutside(relativeTo(real, this.project.root))
    return !holdsProject && this.used.some((file) => !isOutside(relativeTo(real, file)))
  }

  /** Nothing, if npm has no way to get the package. */
  forNpm(name: string, range: string, home: string): string | undefined {
    const place = this.placeOf(name, range, home)
    if (place)
      return `file:${path.isAbsolute(PATH.exec(range)?.[1] ?? '') ? place : relativeTo(this.destination, place)}`
    if (!FOREIGN.test(range)) return range
    const isListed = range.startsWith('catalog:')
    const listed = isListed ? this.monorepo?.rangeIn(range.slice('catalog:'.length), name) : undefined
    if (listed) return listed
    const version = installedManifest({ root: home }, name)?.version
    const outcome = version ? `It is now ${version}, from the registry.` : 'It is left out.'
    this.project.report('package-range', { file: 'package.json' }, `npm cannot install ${name} as ${range}. ${outcome}`)
    return version
  }
}

/** Drops the packages whose code is now the app's own, and lists in their place what the page needs of theirs. */
export function leaveWorkspace(project: Project, manifest: Manifest, destination: string): void {
  const ranges = new Ranges(project, destination)
  const listed = new Set(FIELDS.flatMap((field) => Object.keys(manifest[field] ?? {})))
  const migrated = new Map<string, string>()
  for (const [name, range] of FIELDS.flatMap((field) => Object.entries(manifest[field] ?? {}))) {
    const place = ranges.placeOf(name, range, project.root)
    if (place && ranges.isMigrated(place)) migrated.set(name, place)
  }
  const stillNeeded = migrated.size ? neededOutsidePage(project, manifest, [...migrated.keys()]) : new Set()

  for (const field of FIELDS.filter((name) => manifest[name])) {
    const entries = Object.entries(manifest[field]!)
      .filter(([name]) => !migrated.has(name) || stillNeeded.has(name))
      .map(([name, range]) => [name, ranges.forNpm(name, range, project.root)])
    manifest[field] = Object.fromEntries(entries.filter(([, range]) => range !== undefined))
  }

  const inPage = packagesInPage(project)
  // The map grows where one such package has brought in another.
  for (const home of migrated.values())
    for (const [name, range] of Object.entries(dependenciesOf(manifestIn(home)))) {
      if (listed.has(name)) continue
      const place = ranges.placeOf(name, range, home)
      if (place && ranges.isMigrated(place)) migrated.set(name, place)
      else if (inPage.includes(name)) {
        const forNpm = ranges.forNpm(name, range, home)
        if (forNpm !== undefined) (manifest.dependencies ??= {})[name] = forNpm
        listed.add(name)
      }
    }
}
