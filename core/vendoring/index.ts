import { freePath } from '../linking/asset-addresses.js'
import { isInstalled, licencesOf, type Installed } from '../packages/installed.js'
import { TAG_LOADER_FILE } from '../packages/markers.js'
import type { Project } from '../project/project.js'
import { cdnScript } from './cdn.js'
import { readManifest, writeManifest, type Manifest, type VendorScript } from './manifest.js'
import { packageNameOf, specifierOf, type Need } from './needs.js'
import { packageOfOwn, writeOwn, type OwnScript } from './own-scripts.js'
import type { Built } from './scripts.js'

export interface VendorRequest {
  needs: Need[]
  namespace?: string
  own: OwnScript[]
}

const NOTE = 'Holds only what the app uses. After using more, run: npm run update'

const nameOf = (need: Need): string => packageNameOf(specifierOf(need))
const holdsAny = ({ packages }: VendorScript, names: string[]): boolean => packages.some((name) => names.includes(name))
const isOwn = (script: VendorScript): boolean => holdsAny(script, ['riot', 'pods'])

/** Adds to `vendor/` what it lacks, and returns the scripts that the page needs before any of its own. */
export async function vendor(project: Project, request: VendorRequest): Promise<VendorScript[]> {
  const scripts = await fill(project, request, readManifest(project) ?? { scripts: [], exports: {} })
  project.findings.vendored = scripts
    .filter(({ integrity }) => !integrity)
    .map(({ src, packages }) => ({ file: src, packages, bytes: Buffer.byteLength(project.read(src)) }))
  return scripts.filter(({ onDemand }) => !onDemand)
}

/** The scripts that are of no more use, with all others of the same packages. */
function spoiled(project: Project, { own }: VendorRequest, { scripts }: Manifest): VendorScript[] {
  if (project.options.vendor === 'cdn' && !scripts.some(({ integrity }) => integrity)) return scripts
  const lacksCompiler = (src: string): boolean => src === TAG_LOADER_FILE && own.includes('compiler')
  const gone = scripts.filter(({ src, integrity }) => !integrity && (!project.has(src) || lacksCompiler(src)))
  const names = gone.flatMap(({ packages }) => packages)
  return scripts.filter((script) => gone.includes(script) || holdsAny(script, names))
}

/**
 * Bundles what is lacking. A script that has one of the same packages is bundled anew with it, so that the page has
 * one copy of each; `replaced` gains those.
 */
async function bundleLacking(
  project: Project,
  { needs, namespace }: VendorRequest,
  { scripts, exports }: Manifest,
  replaced: Set<VendorScript>,
): Promise<{ built: Built; made: Need[] } | undefined> {
  const isHeld = (need: Need): boolean => {
    const [kept, homes] = [exports[need.key], scripts.filter((script) => holdsAny(script, [nameOf(need)]))]
    const hasMembers = kept === true || Boolean(kept && need.members?.every((member) => kept.includes(member)))
    // A package that only passes on another's exports is named by no script.
    const mayBeIn = homes.length ? homes : scripts.filter((script) => !isOwn(script))
    return hasMembers && !mayBeIn.some((script) => replaced.has(script))
  }
  const sharing = (names: string[]): VendorScript[] =>
    scripts.filter((script) => !replaced.has(script) && !isOwn(script) && holdsAny(script, names))

  for (const script of sharing(needs.filter((need) => !isHeld(need)).map(nameOf))) replaced.add(script)
  for (;;) {
    const made = needs.filter((need) => !isHeld(need))
    if (!made.length) return { built: { remote: [], bundles: [] }, made }
    const built = await (await import('./scripts.js')).bundleAll(project, made, namespace)
    if (!built) return undefined
    const names = built.bundles.flatMap(({ packages }) => packages.map(({ name }) => name))
    const canBeRemade = (script: VendorScript): boolean =>
      needs.every((need) => !holdsAny(script, [nameOf(need)]) || isInstalled(project, nameOf(need)))
    const more = sharing(names).filter(canBeRemade)
    for (const script of more) replaced.add(script)
    if (more.length) continue
    for (const { src, packages } of sharing(names)) {
      const twice = packages.filter((name) => names.includes(name)).join(', ')
      project.report('second-copy', made[0]!.place, `${src} has ${twice} too, and cannot be bundled anew.`)
    }
    return { built, made }
  }
}

async function fill(project: Project, request: VendorRequest, earlier: Manifest): Promise<VendorScript[]> {
  const replaced = new Set(spoiled(project, request, earlier))
  const { built, made } = (await bundleLacking(project, request, earlier, replaced)) ?? {}
  if (!built || !made) return []
  const kept = earlier.scripts.filter((script) => !replaced.has(script))
  const own = request.own.filter((name) => !kept.some((script) => holdsAny(script, [packageOfOwn(name).name])))
  if (!made.length && !own.length && !replaced.size) return kept
  for (const { src } of replaced) project.remove(src)

  const scripts = kept.filter(isOwn)
  for (const name of own) scripts.push(...(await writeOwn(project, name)))
  scripts.push(...kept.filter((script) => !isOwn(script)))
  const copied: Installed[] = project.options.vendor === 'cdn' ? [] : own.map(packageOfOwn)
  for (const { installed, file } of built.remote)
    scripts.push({ ...cdnScript(installed, file), packages: [installed.name] })
  for (const { name, text, packages } of built.bundles) {
    const src = freePath(project, `vendor/${name}`, '.js')
    const titles = [...new Set(packages.map((found) => `${found.name} ${found.version}`))].sort()
    project.write(src, `// ${titles.join(', ') || `${name}, as loaded from the CDN`}\n// ${NOTE}\n${text}`)
    scripts.push({ src, packages: [...new Set(packages.map((found) => found.name))].sort() })
    copied.push(...packages)
  }

  const before = earlier.licences && project.has(earlier.licences) ? project.read(earlier.licences) : ''
  const text = licencesOf(copied, before, (name) => kept.some((script) => holdsAny(script, [name])))
  const licences = earlier.licences ?? (text ? freePath(project, 'vendor/LICENSES', '.txt') : undefined)
  if (licences) project.write(licences, text)
  const exportsOf = (need: Need): string[] | true =>
    made.includes(need) ? (need.members ?? true) : earlier.exports[need.key]!
  const exports = Object.fromEntries(request.needs.map((need) => [need.key, exportsOf(need)]))
  writeManifest(project, { scripts, exports, licences })
  return scripts
}
