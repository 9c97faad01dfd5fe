// Compares the versions in `vendor/` with those that the project has installed, or asks for.
import path from 'node:path'
import semver from 'semver'
import { parseRecord } from '../folders/written-files.js'
import { depthFirst } from '../project/depth-first.js'
import { folderOfPackage, OUR_PACKAGES, ownPackage, readInstalled, type Installed } from '../packages/installed.js'
import { dependenciesOf, manifestOf } from '../project/packages.js'
import { packageRoot } from '../project/paths.js'
import { ownerOfKey, type Holding } from './holdings.js'
import { nameIn, versionIn, type Files } from './manifest.js'

export type Folder = Files & { root: string }

/** A vendored package of which the project now has, or wants, another version. */
export interface Drift {
  name: string
  held: string
  /** A version, or a range. */
  now: string
  /** Where `now` was read. */
  from: 'node_modules' | 'package.json' | 'package-lock.json'
}

const rangeOf = (project: Folder, name: string): string | undefined => dependenciesOf(manifestOf(project))[name]

/** A range such as `workspace:*` or a git URL says nothing of versions. */
const allows = (range: string, version: string): boolean =>
  !semver.validRange(range) || semver.satisfies(version, range, { includePrerelease: true })

/** The project's own copy of a package. One in a folder above may be another project's, so package.json has to ask for it. */
export function installedIn(project: Folder, name: string): Installed | undefined {
  if (OUR_PACKAGES.includes(name)) return readInstalled(folderOfPackage(name, packageRoot))
  const own = readInstalled(path.join(project.root, 'node_modules', name))
  const above = own ? undefined : readInstalled(folderOfPackage(name, project.root))
  const range = rangeOf(project, name)
  return above && range !== undefined && allows(range, above.version) ? above : own
}

/** The packages, and all that they depend on. */
function withDependencies(packages: Installed[]): Installed[] {
  const known = new Map(packages.map((installed) => [installed.folder, installed]))
  function dependenciesIn(folder: string): string[] {
    const { dependencies, peerDependencies } = known.get(folder)!
    const names = Object.keys({ ...dependencies, ...peerDependencies })
    const found = names.flatMap((name) => readInstalled(folderOfPackage(name, folder)) ?? [])
    for (const installed of found) known.set(installed.folder, installed)
    return found.map((installed) => installed.folder)
  }
  depthFirst([...known.keys()], { next: dependenciesIn })
  return [...known.values()]
}

/** The versions of a package in npm's lockfile, unless another manager's shows that one to be left over. */
function lockedVersions(project: Folder, name: string): string[] {
  if (['yarn.lock', 'pnpm-lock.yaml', 'bun.lock', 'bun.lockb'].some((file) => project.has(file))) return []
  const lock = parseRecord<{ packages?: Record<string, { version?: string }> }>(project, 'package-lock.json')
  const entries = Object.entries(lock?.packages ?? {})
  return entries.flatMap(([folder, { version }]) => (folder.endsWith(`node_modules/${name}`) && version) || [])
}

export function driftsOf(project: Folder, { keys, versions }: Holding): Drift[] {
  const owners = [...new Set(keys.map(ownerOfKey))]
  const installed = withDependencies(owners.flatMap((name) => installedIn(project, name) ?? []))

  function driftOf(name: string, held: string): Pick<Drift, 'now' | 'from'> | undefined {
    const present = installed.filter((other) => other.name === name).map(({ version }) => version)
    if (present.length) return present.includes(held) ? undefined : { now: present[0]!, from: 'node_modules' }
    const range = owners.includes(name) ? rangeOf(project, name) : undefined
    const copies = versions.filter((title) => nameIn(title) === name).map(versionIn)
    if (range && !copies.some((version) => allows(range, version))) return { now: range, from: 'package.json' }
    const locked = lockedVersions(project, name)
    return !locked.length || locked.includes(held) ? undefined : { now: locked[0]!, from: 'package-lock.json' }
  }

  return versions.flatMap((title) => {
    const [name, held] = [nameIn(title), versionIn(title)]
    const drift = driftOf(name, held)
    return drift ? [{ name, held, ...drift }] : []
  })
}

export const driftText = ({ name, held, now, from }: Drift): string =>
  `vendor/ holds ${name} ${held}, and ${from} has ${now}.`

/** Why the project's own Riot cannot be used, if it has one that is not riot-migrate's. */
export function otherRiotIn(project: Folder): string | undefined {
  const { version } = ownPackage('riot')
  const range = rangeOf(project, 'riot')
  const found = installedIn(project, 'riot')?.version ?? (range && !allows(range, version) ? range : version)
  if (found === version) return undefined
  return `The project has Riot ${found}, and this riot-migrate compiles tags and has its runtime for Riot ${version}.`
}
