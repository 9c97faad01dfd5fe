import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import type { Project } from '../project/project.js'

/** A package on the disk. */
export interface Installed {
  folder: string
  name: string
  version: string
  license?: unknown
  private?: boolean
  publishConfig?: { registry?: string; access?: string }
  sideEffects?: unknown
  unpkg?: unknown
  jsdelivr?: unknown
  dependencies?: Record<string, string>
  peerDependencies?: Record<string, string>
}

/** What helpers import. They come from riot-migrate's own dependencies. */
export const OUR_PACKAGES = ['@riotjs/observable', 'stylis', '@emotion/is-prop-valid']

/** The package in a folder, with that folder's real path. */
export function readInstalled(folder: string | undefined): Installed | undefined {
  const manifest = folder && path.join(folder, 'package.json')
  if (!manifest || !fs.existsSync(manifest)) return undefined
  const found = JSON.parse(fs.readFileSync(manifest, 'utf8').trim()) as Partial<Installed>
  // Packages put nameless package.json files in their subfolders, to set a type or an entry.
  const { name, version } = found
  return name && version ? { ...found, name, version, folder: fs.realpathSync(folder) } : undefined
}

/** The package that a file belongs to. `known` keeps the answers, by folder. */
export function packageOf(file: string, known = new Map<string, Installed | undefined>()): Installed | undefined {
  const folder = path.dirname(file)
  if (folder === file) return undefined
  if (!known.has(folder)) known.set(folder, readInstalled(folder) ?? packageOf(folder, known))
  return known.get(folder)
}

/** The real folder of the package `name`, as a file in `from` finds it. */
export function folderOfPackage(name: string, from: string): string | undefined {
  const places = createRequire(path.join(from, 'package.json')).resolve.paths(`${name}/`) ?? []
  const found = places.map((place) => path.join(place, name)).find((place) => fs.existsSync(`${place}/package.json`))
  return found && fs.realpathSync(found)
}

export const isInstalled = ({ root }: Project, name: string): boolean => folderOfPackage(name, root) !== undefined

/** Whether loading a package may do anything. Its package.json may say that it does not, or that only its sheets do. */
export function mayHaveEffects(project: Project, from: string, specifier: string): boolean {
  const file = project.resolveAsset(from, specifier, 'script')
  if (file === undefined) return false
  const { sideEffects } = packageOf(path.resolve(project.root, file)) ?? {}
  return Array.isArray(sideEffects)
    ? sideEffects.some((glob) => !/\.(css|less|s[ac]ss)$/.test(glob))
    : sideEffects !== false
}

export const textIn = ({ folder }: Installed, file: string): string => fs.readFileSync(path.join(folder, file), 'utf8')

/** One of riot-migrate's own dependencies. */
export const ownPackage = (name: string): Installed => packageOf(createRequire(import.meta.url).resolve(name))!

/** The licences of the packages, as one text. Of an `earlier` such text, it keeps those of the packages that `stay`. */
export function licencesOf(packages: Installed[], earlier: string, stays: (name: string) => boolean): string {
  const sections = new Map<string, string>()
  const parts = earlier.split(/^(\S+ \d\S*)\n=+\n\n/m)
  for (let at = 1; at < parts.length; at += 2)
    if (stays(parts[at]!.split(' ')[0]!)) sections.set(parts[at]!, parts[at + 1]!.trim())
  for (const { folder, name, version, license } of packages) {
    const files = fs
      .readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
      .map((entry) => entry.name)
    const texts = files
      .sort()
      .map((file) => fs.readFileSync(path.join(folder, file), 'utf8').replaceAll('\r', '').trim())
    const declared = `Licence, as its package.json gives it: ${JSON.stringify(license ?? 'none')}`
    sections.set(`${name} ${version}`, texts.join('\n\n') || declared)
  }
  const titles = [...sections.keys()].sort()
  return titles.map((title) => `${title}\n${'='.repeat(title.length)}\n\n${sections.get(title)}\n`).join('\n')
}
