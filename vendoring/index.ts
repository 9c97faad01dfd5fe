import fs from 'node:fs'
import path, { posix } from 'node:path'
import { freePath } from '../linking/asset-addresses.js'
import { licencesOf, ownPackage, type Installed } from '../packages/installed.js'
import { RIOT_FILE, VENDOR_MANIFEST } from '../packages/markers.js'
import type { Project } from '../project/project.js'
import { cdnScript } from './cdn.js'
import type { Need } from './needs.js'

export interface VendorRequest {
  needs: Need[]
  namespace?: string
  riot: boolean
  pods: boolean
}

/** A script for the page: a file of the project or, with `integrity`, an address. */
export interface VendorScript {
  src: string
  integrity?: string
  packages: string[]
}

/** What `vendor/` holds, so that a later run can keep it without the packages being installed. */
interface Manifest {
  scripts: VendorScript[]
  /** For each key, the exports that were kept; `true` for all. */
  exports: Record<string, string[] | true>
  licences?: string
}

const OWN_SCRIPTS = { riot: RIOT_FILE, pods: 'vendor/pods.min.js' }
const NOTE = 'Holds only what the app uses. After using more, run: riot-migrate . -t script-tags --in-place'

/** Fills `vendor/`, and returns the scripts that the page needs before any of its own. */
export async function vendor(project: Project, request: VendorRequest): Promise<VendorScript[]> {
  const own = (['riot', 'pods'] as const).filter((name) => request[name])
  const earlier = readManifest(project)
  const manifest =
    earlier && serves(project, earlier, request.needs, own) ? earlier : await refill(project, request, own)
  project.findings.vendored = (manifest?.scripts ?? [])
    .filter(({ integrity }) => !integrity)
    .map(({ src, packages }) => ({ file: src, packages, bytes: Buffer.byteLength(project.read(src)) }))
  return manifest?.scripts ?? []
}

const filesOf = ({ scripts, licences }: Manifest): string[] => [
  ...scripts.flatMap(({ src, integrity }) => (integrity ? [] : src)),
  ...(licences ? [licences] : []),
]

function readManifest(project: Project): Manifest | undefined {
  try {
    const manifest = project.has(VENDOR_MANIFEST) ? (JSON.parse(project.read(VENDOR_MANIFEST)) as Manifest) : undefined
    const isSound = manifest && filesOf(manifest).every((file) => posix.dirname(file) === 'vendor')
    return isSound && manifest.exports ? manifest : undefined
  } catch {
    // It only saves work, so a damaged one is made anew.
    return undefined
  }
}

function serves(project: Project, { scripts, exports }: Manifest, needs: Need[], own: string[]): boolean {
  const holds = ({ key, members }: Need): boolean => {
    const kept = exports[key]
    return kept === true || Boolean(kept && members?.every((member) => kept.includes(member)))
  }
  return (
    needs.every(holds) &&
    own.every((name) => scripts.some(({ packages }) => packages.includes(name))) &&
    scripts.every(({ src, integrity }) => integrity || project.has(src)) &&
    (project.options.vendor === 'local' || scripts.some(({ integrity }) => integrity))
  )
}

async function refill(
  project: Project,
  { needs, namespace }: VendorRequest,
  own: (keyof typeof OWN_SCRIPTS)[],
): Promise<Manifest | undefined> {
  if (!needs.length && !own.length) return undefined
  const built = needs.length
    ? await (await import('./scripts.js')).bundleAll(project, needs, namespace)
    : { remote: [], bundles: [] }
  if (!built) return undefined
  const earlier = readManifest(project)
  for (const file of earlier ? filesOf(earlier) : []) project.remove(file)

  const scripts: VendorScript[] = []
  const copied: Installed[] = []
  for (const name of own) {
    const [installed, src] = [ownPackage(name), OWN_SCRIPTS[name]]
    const file = posix.basename(src)
    if (project.options.vendor === 'cdn') scripts.push({ ...cdnScript(installed, file), packages: [name] })
    else {
      project.write(src, fs.readFileSync(path.join(installed.folder, file), 'utf8'))
      scripts.push({ src, packages: [name] })
      copied.push(installed)
    }
  }
  for (const { installed, file } of built.remote)
    scripts.push({ ...cdnScript(installed, file), packages: [installed.name] })
  for (const { name, text, packages } of built.bundles) {
    const src = freePath(project, `vendor/${name}`, '.js')
    const titles = [...new Set(packages.map((found) => `${found.name} ${found.version}`))].sort()
    project.write(src, `// ${titles.join(', ') || `${name}, as loaded from the CDN`}\n// ${NOTE}\n${text}`)
    scripts.push({ src, packages: [...new Set(packages.map((found) => found.name))].sort() })
    copied.push(...packages)
  }

  const licences = copied.length ? freePath(project, 'vendor/LICENSES', '.txt') : undefined
  if (licences) project.write(licences, licencesOf(copied))
  const exports: Manifest['exports'] = Object.fromEntries(needs.map(({ key, members }) => [key, members ?? true]))
  project.write(VENDOR_MANIFEST, `${JSON.stringify({ formatVersion: 1, scripts, exports, licences }, undefined, 2)}\n`)
  return { scripts, exports, licences }
}
