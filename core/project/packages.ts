import { parse } from 'jsonc-parser'
import path from 'node:path'
import { folderDisk, type Disk } from './disk.js'
import type { ProxyRule } from './layout/layout.js'
import { decode } from './text-form.js'

/** The format of the field `riot-migrate`. */
export const SETTINGS_VERSION = 1

export interface Manifest {
  'riot-migrate'?: { formatVersion?: number; proxy?: ProxyRule[] }
  bin?: string | Record<string, string>
  name?: string
  private?: boolean
  jest?: { resetMocks?: boolean }
  version?: string
  homepage?: string
  proxy?: unknown
  main?: string
  module?: string
  source?: unknown
  browser?: unknown
  imports?: Record<string, unknown>
  workspaces?: string[] | { packages?: string[] }
  scripts?: Record<string, string>
  dependencies?: Record<string, string>
  devDependencies?: Record<string, string>
  optionalDependencies?: Record<string, string>
  overrides?: unknown
  peerDependencies?: Record<string, string>
  peerDependenciesMeta?: Record<string, { optional?: boolean }>
}

export const readText = (disk: Disk, file: string): string => decode(disk.read(file)).text

/** Reads JSON that may hold comments and trailing commas. */
export function readJson<T extends object>(disk: Disk, file: string): T | undefined {
  const value: unknown = disk.isFile(file) ? parse(readText(disk, file)) : undefined
  return value && typeof value === 'object' ? (value as T) : undefined
}

/** The package.json of any folder of the disk. */
export const manifestIn = (folder: string): Manifest | undefined =>
  readJson<Manifest>(folderDisk(folder), 'package.json')

/** The project's package.json as it now is. */
export const manifestOf = (project: { has(path: string): boolean; read(path: string): string }): Manifest =>
  (project.has('package.json') && parse(project.read('package.json'))) || {}

export const dependenciesOf = (manifest: Manifest | undefined): Record<string, string> => ({
  ...manifest?.peerDependencies,
  ...manifest?.devDependencies,
  ...manifest?.dependencies,
})

/** A folder, by default the root, and each one above it, as prefixes: `''`, `'../'`, `'../../'`. */
export const foldersUpward = (disk: Disk, from = '.'): string[] =>
  Array.from({ length: path.resolve(disk.root, from).split(path.sep).length }, (_, depth) => '../'.repeat(depth))

/** The folder of an installed package, found as Node finds it. */
export const installedFolder = (disk: Disk, name: string): string | undefined =>
  foldersUpward(disk)
    .map((prefix) => `${prefix}node_modules/${name}`)
    .find((folder) => disk.isFile(`${folder}/package.json`))

export function versionOf(disk: Disk, name: string): string | undefined {
  const folder = installedFolder(disk, name)
  if (folder) return readJson<Manifest>(disk, `${folder}/package.json`)?.version
  const range = dependenciesOf(readJson<Manifest>(disk, 'package.json'))[name]
  const [, major, minor = 0, patch = 0] = /(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(range ?? '') ?? []
  return major && `${major}.${minor}.${patch}`
}
