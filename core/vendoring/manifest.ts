// The record of what `vendor/` holds, so that a later run can keep it without the packages being installed.
import { posix } from 'node:path'
import { VENDOR_MANIFEST } from '../packages/markers.js'
import type { Project } from '../project/project.js'

/** A file of the project or, with `integrity`, an address. */
export interface VendorScript {
  src: string
  integrity?: string
  packages: string[]
  /** The page does not list it: another script fetches it. */
  onDemand?: boolean
}

export interface Manifest {
  scripts: VendorScript[]
  /** For each key, the exports that were kept; `true` for all. */
  exports: Record<string, string[] | true>
  licences?: string
}

export function readManifest(project: Project): Manifest | undefined {
  try {
    const manifest = JSON.parse(project.read(VENDOR_MANIFEST)) as Manifest
    const files = [...manifest.scripts.flatMap(({ src, integrity }) => (integrity ? [] : src)), manifest.licences ?? []]
    return manifest.exports && files.flat().every((file) => posix.dirname(file) === 'vendor') ? manifest : undefined
  } catch {
    // It only saves work, so one that is missing or damaged is made anew.
    return undefined
  }
}

export function writeManifest(project: Project, manifest: Manifest): void {
  project.write(VENDOR_MANIFEST, `${JSON.stringify({ formatVersion: 1, ...manifest }, undefined, 2)}\n`)
}
