// The record of what `vendor/` holds, so that a later run can keep it without the packages being installed.
import { posix } from 'node:path'
import { hashesOfMigration, parseRecord, type Hashes } from '../folders/written-files.js'
import { LICENCES_FILE, PODS_FILE, RIOT_FILES, VENDOR_MANIFEST } from '../packages/markers.js'
import type { Project } from '../project/project.js'

/** A file of the project or, with `integrity`, an address. */
export interface VendorScript {
  src: string
  integrity?: string
  packages: string[]
  /** Each copy of a package in it, as `name version`. */
  versions?: string[]
  /** The keys that it gives the app. */
  keys?: string[]
  /** The page does not list it: another script fetches it. */
  onDemand?: boolean
}

export interface Manifest {
  scripts: VendorScript[]
  /** For each key, the exports that were kept; `true` for all. */
  exports: Record<string, string[] | true>
  licences?: string
  /** Of each file, as it was written. */
  hashes: Hashes
}

export type Files = Pick<Project, 'has' | 'read' | 'paths'>

const NOTE = '// Holds only what the app uses.'

/** The lines that start each bundle, by which it is known when the manifest is gone. */
export const headerOf = (title: string): string => `// ${title}\n${NOTE} After using more, run: npm run update\n`

/** The `name version` pairs in a bundle's header. Nothing if the file is no bundle of ours. */
function versionsInHeader(text: string): string[] | undefined {
  const [title = '', note = ''] = text.split('\n', 2)
  if (!note.startsWith(NOTE)) return undefined
  const parts = title.slice('// '.length).split(', ')
  return parts.filter((part) => /^\S+ \d\S*$/.test(part))
}

export const nameIn = (title: string): string => title.split(' ')[0]!
export const versionIn = (title: string): string => title.split(' ')[1]!

/** A manifest that has no versions leaves them to be read from the address or the header. */
function withVersions(files: Files, script: VendorScript): VendorScript {
  const { src, integrity, packages, versions } = script
  if (versions) return script
  if (integrity) return { ...script, versions: [`${packages[0]} ${/[^/]@([^/]+)\//.exec(src)?.[1]}`] }
  return { ...script, versions: files.has(src) ? versionsInHeader(files.read(src)) : undefined }
}

function storedIn(files: Files): (Omit<Manifest, 'hashes'> & Partial<Manifest>) | undefined {
  const manifest = parseRecord<Manifest>(files, VENDOR_MANIFEST)
  if (!Array.isArray(manifest?.scripts) || !manifest.exports) return undefined
  const isInVendor = (file: unknown): boolean => typeof file === 'string' && posix.dirname(file) === 'vendor'
  const isSound = (script: VendorScript | null): boolean =>
    Array.isArray(script?.packages) && (Boolean(script.integrity) || isInVendor(script.src))
  return manifest.scripts.every(isSound) && isInVendor(manifest.licences ?? LICENCES_FILE) ? manifest : undefined
}

/** Finds our files in `vendor/`. What they give is unknown, so all of them will be made anew. */
function recoveredFrom(files: Files): Omit<Manifest, 'hashes'> {
  const inVendor = files.paths().filter((path) => posix.dirname(path) === 'vendor' && path.endsWith('.js'))
  const scripts = inVendor.flatMap((src): VendorScript[] => {
    if (src === PODS_FILE) return [{ src, packages: ['pods'] }]
    if (RIOT_FILES.includes(src)) return [{ src, packages: ['riot'] }]
    const versions = versionsInHeader(files.read(src))
    return versions ? [{ src, packages: versions.map(nameIn), versions, keys: [] }] : []
  })
  const licences = scripts.length && files.has(LICENCES_FILE) ? LICENCES_FILE : undefined
  return { scripts, exports: {}, licences }
}

/** `isRecovered` says that the file is missing or damaged. */
export function readManifest(files: Files): Manifest & { isRecovered: boolean } {
  const stored = storedIn(files)
  const { scripts, exports, licences } = stored ?? recoveredFrom(files)
  return {
    scripts: scripts.map((script) => withVersions(files, script)),
    exports,
    licences,
    hashes: { ...hashesOfMigration(files), ...stored?.hashes },
    isRecovered: !stored,
  }
}

export function writeManifest(project: Project, manifest: Manifest): void {
  project.write(VENDOR_MANIFEST, `${JSON.stringify({ formatVersion: 1, ...manifest }, undefined, 2)}\n`)
}
