// The workspace that the project is a part of: its other packages, and its catalogues of versions.
import path, { posix } from 'node:path'
import picomatch from 'picomatch'
import { parseDocument } from 'yaml'
import { folderDisk, relativeTo, statOf } from '../../core/project/disk.js'
import { at, fieldsOf, textOf, textsOf, type Value } from '../../core/project/layout/values.js'
import { manifestIn, readText } from '../../core/project/packages.js'

export interface Monorepo {
  /** The folder of each package, by its name. */
  packages: Map<string, string>
  /** The range that `catalog:NAME` stands for. */
  rangeIn(catalogue: string, packageName: string): string | undefined
}

function yamlIn(folder: string, file: string): Value {
  const disk = folderDisk(folder)
  const document = disk.isFile(file) ? parseDocument(readText(disk, file)) : undefined
  return document?.errors.length === 0 ? (document.toJS() as Value) : undefined
}

/** The folders of packages that a pattern such as `packages/*` matches, from the workspace's. */
function foldersMatching(top: string, pattern: string): string[] {
  const { base } = picomatch.scan(pattern)
  const depthOf = (folder: string): number => relativeTo(top, folder).split('/').length
  const isTooDeep = (folder: string): boolean => !pattern.includes('**') && depthOf(folder) > pattern.split('/').length
  return folderDisk(top, isTooDeep)
    .listUnder(base || '.')
    .filter((file) => posix.basename(file) === 'package.json' && picomatch.isMatch(posix.dirname(file), pattern))
    .map((file) => posix.dirname(file))
}

function monorepoAt(top: string): Monorepo | undefined {
  const [pnpm, manifest] = [yamlIn(top, 'pnpm-workspace.yaml'), manifestIn(top) as Value]
  const listed = at(pnpm, 'packages') ?? at(manifest, 'workspaces.packages') ?? at(manifest, 'workspaces')
  if (!listed && !statOf(path.join(top, 'pnpm-workspace.yaml'))) return undefined
  const patterns = textsOf(listed).map((pattern) => pattern.replace(/^(!?)\.\//, '$1').replace(/\/$/, ''))
  const excluded = patterns.filter((pattern) => pattern.startsWith('!')).map((pattern) => pattern.slice(1))
  const folders = patterns
    .flatMap((pattern) => (pattern && !pattern.startsWith('!') ? foldersMatching(top, pattern) : []))
    .filter((folder) => !picomatch.isMatch(folder, excluded))
    .map((folder) => path.join(top, folder))
  // pnpm, Yarn and Bun each have their own place for the same two keys.
  const settings = [pnpm, yamlIn(top, '.yarnrc.yml'), at(manifest, 'workspaces'), manifest]
  return {
    packages: new Map(folders.map((folder) => [manifestIn(folder)?.name ?? folder, folder])),
    rangeIn(catalogue, packageName) {
      const name = catalogue || 'default'
      const tables = settings.flatMap((item) => [
        name === 'default' && at(item, 'catalog'),
        fieldsOf(at(item, 'catalogs'))[name],
      ])
      const range = tables.map((table) => fieldsOf(table)[packageName]).find((found) => found !== undefined)
      return typeof range === 'number' ? String(range) : textOf(range)
    },
  }
}

/** The nearest workspace that the package in `root` belongs to, or is the top of. */
export function monorepoOf(root: string): Monorepo | undefined {
  for (let top = root; ; top = path.dirname(top)) {
    const monorepo = monorepoAt(top)
    if (monorepo && (top === root || [...monorepo.packages.values()].includes(root))) return monorepo
    if (top === path.dirname(top)) return undefined
  }
}
