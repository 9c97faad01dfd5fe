// A build takes `vendor/` as it is, and brings its own Riot. This says where that is not what the user expects.
import { hashOfText } from '../../core/folders/written-files.js'
import { folderDisk } from '../../core/project/disk.js'
import { readText } from '../../core/project/packages.js'
import { holdingsOf } from '../../core/vendoring/holdings.js'
import { readManifest } from '../../core/vendoring/manifest.js'
import { driftsOf, driftText, otherRiotIn, type Folder } from '../../core/vendoring/versions.js'
import type { Part } from './page-parts.js'
import { SourceError } from './unit.js'

function folderAt(root: string): Folder {
  const disk = folderDisk(root)
  return { root, has: disk.isFile, read: (file) => readText(disk, file), paths: disk.list }
}

/** The scripts that hold the app's packages. */
export const vendoredIn = (root: string): Set<string> =>
  new Set(holdingsOf(readManifest(folderAt(root))).flatMap(({ scripts }) => scripts.map(({ src }) => src)))

/** Gives warnings, and throws if the project has another Riot. */
export function checkVendor(root: string, parts: Part[]): string[] {
  const folder = folderAt(root)
  const manifest = readManifest(folder)
  const riot = parts.find(({ kind }) => kind === 'riot')?.file
  const otherRiot = riot && otherRiotIn(folder)
  if (otherRiot) throw new SourceError('package.json', new Error(`${otherRiot} Install that one, or uninstall Riot.`))

  const warnings = holdingsOf(manifest)
    .flatMap((holding) => driftsOf(folder, holding))
    .map((drift) => {
      const commands = drift.from === 'node_modules' ? 'npm run update' : 'npm install && npm run update'
      return `${driftText(drift)} The build has the one in vendor/. Run: ${commands}`
    })
  const written = riot && manifest.hashes[riot]
  if (written && written !== hashOfText(folder.read(riot)))
    warnings.push(`${riot} has been edited, and the build has Riot without that edit.`)
  return warnings
}
