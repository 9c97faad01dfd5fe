// After --in-place the app shares its folder with a server, keys and data. This list says which files were for visitors.
import fs from 'node:fs'
import path from 'node:path'
import { InputError } from '../diagnostics/input-error.js'
import { statOf } from '../project/disk.js'
import { isUnder, roleOf, topFolderOf } from '../project/file-roles.js'
import type { MemoryProject } from '../project/memory-project.js'
import { readJson } from '../project/packages.js'
import { isScriptPath } from '../syntax/parse.js'

export const PUBLIC_LIST = '.riot-migrate-public.json'
const FORMAT_VERSION = 1

/**
 * The page names the app's own scripts, so `public` has only the other files. `leftOut` has the scripts that lie among
 * the app's and are none of its, so that no update takes them for new ones.
 */
export function writePublicList(project: MemoryProject, ignored: Set<string>): void {
  const tops = project.entries.map(topFolderOf)
  const leftOut = [...(project.destination ? [] : project.skipped), ...project.tooling()].filter(
    (file) => isScriptPath(file) && !roleOf(file) && !ignored.has(file) && tops.some((top) => isUnder(top, file)),
  )
  const files = [...project.files.values()].filter(
    ({ use, path: file }) => use === 'served' && !file.startsWith('vendor/'),
  )
  const list = {
    formatVersion: FORMAT_VERSION,
    public: [...files.map((file) => file.path).sort(), 'vendor/LICENSES.txt'],
    ...(leftOut.length && { leftOut: leftOut.sort() }),
  }
  project.write(PUBLIC_LIST, `${JSON.stringify(list, null, 2)}\n`)
}

export const readLeftOut = ({ disk }: MemoryProject): string[] =>
  [readJson<{ leftOut?: string[] }>(disk, PUBLIC_LIST)?.leftOut ?? []].flat()

/** Files, and folders with a slash at the end. Nothing, if the folder has no list. */
export function readPublicList(folder: string): string[] | undefined {
  const file = path.join(folder, PUBLIC_LIST)
  if (!statOf(file)) return undefined
  try {
    const list = JSON.parse(fs.readFileSync(file, 'utf8')) as { formatVersion: number; public: unknown[] }
    if (list.formatVersion === FORMAT_VERSION && list.public.every((name) => typeof name === 'string'))
      return list.public
  } catch {
    // To go on without it would publish everything.
  }
  throw new InputError(`${file} is damaged, or from a newer riot-migrate. Correct it, or take it back from git.`)
}
