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
}

const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1).padStart(7)} kB`

function sizeLines({ files, bundles, bytesBefore }: BuiltSite): string[] {
  const row = (name: string, size: number, zipped: number): string =>
    `  ${name.padEnd(20)}${kilobytes(size)}${kilobytes(zipped)} gzipped`
  const sizes = bundles.map((name) => ({
    name,
    size: files.get(name)!.length,
    zipped: gzipSync(files.get(name)!).length,
  }))
  const total = (key: 'size' | 'zipped'): number => sizes.reduce((sum, item) => sum + item[key], 0)
  return [
    ...sizes.map(({ name, size, zipped }) => row(name, size, zipped)),
    `${row('in all', total('size'), total('zipped'))}, from ${kilobytes(bytesBefore).trim()} unbuilt`,
  ]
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

export async function buildCommand(folder: string, { out, force = false }: BuildFlags): Promise<void> {
  const [root, target] = [realLocation(folder), realLocation(out)]
  if (root === target) throw new InputError(`${out} is the site itself. Choose another folder with --out.`)
  recover(target)
  const aside = force ? placeForReactBuild(root, target) : undefined
  if (!aside) checkOutFolder(target, root, force)
  const site = await buildSite(root)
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
