import fs from 'node:fs'
import path from 'node:path'
import { gzipSync } from 'node:zlib'
import { MANIFEST } from '../core/folders/manifest.js'
import { PUBLIC_LIST } from '../core/folders/public-list.js'
import { realLocation, recover } from '../core/folders/stage.js'
import { checkOutFolder } from '../commands/migrate/write/target.js'
import { BUILD_FOLDERS } from '../core/project/file-roles.js'
import { InputError } from '../core/diagnostics/input-error.js'
import { buildSite, type BuiltSite } from '../commands/build/index.js'
import { writeSite } from '../commands/build/write.js'
import { PAGE } from '../commands/site/folder.js'
import { ownCommand } from './own-command.js'
import { printable, shortPath } from './terminal.js'

export interface BuildFlags {
  out: string
  force?: boolean
  base?: string
}

const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1).padStart(7)} kB`

const MOST_KEYS = 3

const keysText = (keys: string[]): string =>
  keys.length > MOST_KEYS
    ? `${keys.slice(0, MOST_KEYS - 1).join(', ')} and ${keys.length - MOST_KEYS + 1} more`
    : keys.join(', ')

function sizeLines({ files, bundles, late, bytesBefore }: BuiltSite): string[] {
  const all = [...bundles, ...late.map(({ file }) => file)]
  const width = Math.max(20, ...all.map((name) => name.length + 1))
  const zipped = new Map(all.map((name) => [name, gzipSync(files.get(name)!).length]))
  function row(title: string, names = [title]): string {
    const total = (sizeOf: (name: string) => number): string =>
      kilobytes(names.reduce((sum, name) => sum + sizeOf(name), 0))
    return `  ${title.padEnd(width)}${total((name) => files.get(name)!.length)}${total((name) => zipped.get(name)!)} gzipped`
  }
  const first = bundles.map((name) => row(name))
  const sum = `${row('in all', all)}, from ${kilobytes(bytesBefore).trim()} unbuilt`
  if (!late.length) return [...first, sum]
  const later = late.map(({ file, keys }) => `${row(file)}, for ${keysText(keys)}`)
  return ['Loaded at first:', ...first, row('at first', bundles), 'Loaded later, by an import:', ...later, sum]
}

const MOST_OF_A_FOLDER = 8

/** A folder with many files takes one line. */
function fileLines(title: string, files: string[]): string[] {
  const byFolder = new Map<string, string[]>()
  for (const file of files.toSorted()) {
    const folder = file.slice(0, file.lastIndexOf('/') + 1)
    byFolder.set(folder, [...(byFolder.get(folder) ?? []), file])
  }
  const lines = [...byFolder].flatMap(([folder, inside]) =>
    folder && inside.length > MOST_OF_A_FOLDER ? `${folder} (${inside.length} files)` : inside,
  )
  return lines.length ? [title, ...lines.map((line) => `  ${line}`)] : []
}

/** After --in-place, the bundler's last output is still where the new one goes. It is kept under a hidden name. */
function placeForReactBuild(root: string, target: string): string | undefined {
  const [name, has] = [path.relative(root, target), (file: string) => fs.existsSync(path.join(target, file))]
  const aside = path.join(root, `.${name}-react`)
  return BUILD_FOLDERS.includes(name) && has(PAGE) && !has(MANIFEST) && !fs.existsSync(aside) ? aside : undefined
}

export async function buildCommand(folder: string, { out, force = false, base }: BuildFlags): Promise<void> {
  const [root, target] = [realLocation(folder), realLocation(out)]
  if (root === target) throw new InputError(`${out} is the site itself. Choose another folder with --out.`)
  recover(target)
  const aside = force ? placeForReactBuild(root, target) : undefined
  if (!aside) checkOutFolder(target, root, force)
  const site = await buildSite(root, { base })
  if (aside) fs.renameSync(target, aside)
  await writeSite(target, site.files)
  const lines = [
    ...(aside ? [`${out} held a build of another tool, which is now in ${shortPath(aside)}.`] : []),
    ...site.warnings.map((warning) => `warning: ${warning}`),
    ...sizeLines(site),
    ...fileLines('Copied as they are:', site.copied),
    ...fileLines(`Not published. To publish one, add it to "public" in ${PUBLIC_LIST}:`, site.withheld),
    `Built ${out}. Try it with: ${ownCommand()} serve ${shortPath(out)}`,
  ]
  console.error(printable(lines.join('\n')))
}
