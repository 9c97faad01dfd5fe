import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { InputError } from '../diagnostics/input-error.js'
import { statOf } from '../project/disk.js'

/** The record that a run leaves in its output folder, from which --force knows what it may replace. */
export const MANIFEST = '.riot-migrate.json'
const FORMAT_VERSION = 1

export const hashOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex').slice(0, 16)

export const manifestText = (hashes: Map<string, string>): string =>
  `${JSON.stringify({ formatVersion: FORMAT_VERSION, files: Object.fromEntries(hashes) }, null, 2)}\n`

/** The hash of each file that an earlier run wrote to the folder. */
export function readManifest(folder: string): Map<string, string> {
  const file = path.join(folder, MANIFEST)
  if (!statOf(file)) return new Map()
  try {
    const { formatVersion, files } = JSON.parse(fs.readFileSync(file, 'utf8')) as {
      formatVersion: number
      files: Record<string, string>
    }
    if (formatVersion === FORMAT_VERSION) return new Map(Object.entries(files))
  } catch {
    // A damaged manifest is refused like one of another version.
  }
  throw new InputError(`${file} is damaged, or from a newer riot-migrate. Choose another folder with --out.`)
}
