import fs from 'node:fs'
import path from 'node:path'
import { InputError } from '../../core/diagnostics/input-error.js'
import { hashOf, MANIFEST, manifestText, readManifest } from '../../core/folders/manifest.js'
import { createFolder, escapes, updateFolder } from '../../core/folders/stage.js'
import { statOf } from '../../core/project/disk.js'

/** Writes a built site whole or not at all. Only what an earlier run wrote, unedited, is replaced or removed. */
export async function writeSite(target: string, contents: Map<string, Uint8Array>): Promise<void> {
  const hashes = new Map([...contents].map(([file, bytes]) => [file, hashOf(bytes)]))
  const all = new Map(contents).set(MANIFEST, Buffer.from(manifestText(hashes)))
  const files = [...all].map(([file, bytes]) => ({ path: file, bytes: () => bytes }))
  if (!statOf(target)) return createFolder(target, files)

  const earlier = readManifest(target)
  const isThere = (file: string): boolean => escapes(target, file) || fs.existsSync(path.join(target, file))
  const isOurs = (file: string): boolean =>
    !escapes(target, file) &&
    !!statOf(path.join(target, file))?.isFile() &&
    hashOf(fs.readFileSync(path.join(target, file))) === earlier.get(file)
  const inTheWay = [...contents.keys()].find((file) => isThere(file) && !isOurs(file))
  if (inTheWay)
    throw new InputError(
      `${path.join(target, inTheWay)} is not as an earlier run wrote it. Move it, or choose another --out.`,
    )
  return updateFolder(
    target,
    files,
    [...earlier.keys()].filter((file) => !contents.has(file) && isOurs(file)),
  )
}
