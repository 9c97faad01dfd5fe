import fs from 'node:fs'
import path from 'node:path'
import { InputError } from '../diagnostics/input-error.js'
import { statOf } from '../project/disk.js'
import { jsonIn } from '../project/json.js'

/** The record that a run leaves in its output folder, from which --force knows what it may replace. */
export const MANIFEST = '.riot-migrate.json'
const FORMAT_VERSION = 1

export { hashOf } from './land.js'

export const manifestText = (hashes: Map<string, string>): string =>
  `${JSON.stringify({ formatVersion: FORMAT_VERSION, files: Object.fromEntries(hashes) }, null, 2)}\n`

/** The hash of each file that an earlier run wrote to the folder. */
export function readManifest(folder: string, name = MANIFEST): Map<string, string> {
  const file = path.join(folder, name)
  if (!statOf(file)) return new Map()
  const { formatVersion, files } = (jsonIn(fs.readFileSync(file, 'utf8')) ?? {}) as {
    formatVersion?: number
    files?: Record<string, string>
  }
  if (formatVersion === FORMAT_VERSION && files) return new Map(Object.entries(files))
  throw new InputError(`${file} is damaged, or from a newer riot-migrate. Delete it, or choose another folder.`)
}
