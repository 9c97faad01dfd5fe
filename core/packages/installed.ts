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
  unpkg?: unknown
  jsdelivr?: unknown
  dependencies?: Record<string, string>
}

/** The package that a file belongs to. `known` keeps the answers, by folder. */
export function packageOf(file: string, known = new Map<string, Installed | undefined>()): Installed | undefined {
  const folder = path.dirname(file)
  if (folder === file) return undefined
  if (!known.has(folder)) {
    const manifest = path.join(folder, 'package.json')
    const found = fs.existsSync(manifest) && (JSON.parse(fs.readFileSync(manifest, 'utf8').trim()) as Installed)
    // Packages put nameless package.json files in their subfolders, to set a type or an entry.
    known.set(folder, found && found.name && found.version ? { ...found, folder } : packageOf(folder, known))
  }
  return known.get(folder)
}

export function isInstalled({ root }: Project, name: string): boolean {
  const folders = createRequire(path.join(root, 'package.json')).resolve.paths(`${name}/`) ?? []
  return folders.some((folder) => fs.existsSync(path.join(folder, name, 'package.json')))
}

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
