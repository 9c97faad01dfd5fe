// A migrated app may share its folder with a server, keys and data. This list records which files are the app's.
import fs from 'node:fs'
import path from 'node:path'
import { InputError } from '../diagnostics/input-error.js'
import { statOf } from '../project/disk.js'

export const PUBLIC_LIST = '.riot-migrate-public.json'
const FORMAT_VERSION = 1

/** Each entry is a file, or a folder with a slash at its end. The page itself lists the app's scripts and tags. */
export interface PublicList {
  /** What visitors get. */
  public: string[]
  /** The folders in which a new script or tag is the app's. `./` is the top folder without those in it. */
  sources?: string[]
  /** What was there when the app was migrated, and is none of its. */
  leftOut?: string[]
}

/** The folders that hold a file, from the top down, each with a slash at its end. */
export const foldersOf = (file: string): string[] =>
  [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index + 1))

/** The entry of `sources` that a file would count under. */
export const sourceFolderOf = (file: string): string => foldersOf(file)[0] ?? './'

/** The test of whether a file is one of the entries, or lies in one. */
export function coveredBy(entries: string[] = []): (file: string) => boolean {
  const known = new Set(entries)
  return (file) => [file, sourceFolderOf(file), ...foldersOf(file)].some((entry) => known.has(entry))
}

export const publicListText = (list: PublicList): string =>
  `${JSON.stringify({ formatVersion: FORMAT_VERSION, ...list }, null, 2)}\n`

/** `file` is for the message. To go on without a damaged list would publish everything. */
export function parsePublicList(text: string, file: string): PublicList {
  const areNames = (names: unknown): boolean => Array.isArray(names) && names.every((name) => typeof name === 'string')
  let list
  try {
    list = JSON.parse(text.trim()) as (PublicList & { formatVersion?: number }) | null
  } catch (error) {
    throw new InputError(`${file} is damaged: ${(error as Error).message}. Correct it, or take it back from git.`)
  }
  if (list?.formatVersion === FORMAT_VERSION && [list.public, list.sources ?? [], list.leftOut ?? []].every(areNames))
    return list
  throw new InputError(`${file} is damaged, or from a newer riot-migrate. Correct it, or take it back from git.`)
}

export function readPublicList(folder: string): PublicList | undefined {
  const file = path.join(folder, PUBLIC_LIST)
  return statOf(file) && parsePublicList(fs.readFileSync(file, 'utf8'), file)
}
