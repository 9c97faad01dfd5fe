// Brings `vendor/` in line with what the app uses and the project has installed.
import { hashOfText, keepEdits, type Hashes } from '../folders/written-files.js'
import { freePath } from '../linking/asset-addresses.js'
import { licencesOf, type Installed } from '../packages/installed.js'
import { TAG_LOADER_FILE } from '../packages/markers.js'
import type { Project } from '../project/project.js'
import { cdnScript } from './cdn.js'
import { isOwn, usesCdn } from './holdings.js'
import { headerOf, readManifest, writeManifest, type Manifest, type VendorScript } from './manifest.js'
import type { Need } from './needs.js'
import { packageOfOwn, writeOwn, type OwnScript } from './own-scripts.js'
import { planVendor, type PageKeys, type Plan } from './plan.js'
import type { Built } from './scripts.js'
import { otherRiotIn } from './versions.js'

export interface VendorRequest extends PageKeys {
  needs: Need[]
  own: OwnScript[]
}

const titlesOf = (packages: Installed[]): string[] =>
  [...new Set(packages.map(({ name, version }) => `${name} ${version}`))].sort()

const filesOf = (scripts: VendorScript[]): string[] => scripts.flatMap(({ src, integrity }) => (integrity ? [] : src))

/** Gives the scripts that the page needs before any of its own. */
export async function vendor(project: Project, request: VendorRequest): Promise<VendorScript[]> {
  const { needs, own } = request
  const otherRiot = own.some((name) => name !== 'pods') && otherRiotIn(project)
  if (otherRiot) project.report('other-version', { file: 'package.json' }, otherRiot)
  const earlier = readManifest(project)
  const plan = await planVendor(project, needs, request, earlier)
  const scripts = plan ? await carryOut(project, request, earlier, plan) : []
  project.findings.vendored = scripts
    .filter(({ integrity }) => !integrity)
    .map(({ src, packages }) => ({ file: src, packages, bytes: Buffer.byteLength(project.read(src)) }))
  return scripts.filter(({ onDemand }) => !onDemand)
}

/** The earlier scripts for Riot or Pods, if they still serve. */
function ownScriptsFor(
  project: Project,
  name: OwnScript,
  earlier: Manifest & { isRecovered: boolean },
): VendorScript[] {
  const scripts = earlier.scripts.filter(({ packages }) => packages.includes(packageOfOwn(name).name))
  const isWhole = filesOf(scripts).every((file) => project.has(file))
  const lacksCompiler = name === 'compiler' && scripts.some(({ src }) => src === TAG_LOADER_FILE)
  const movesToCdn = project.options.vendor === 'cdn' && !usesCdn(earlier)
  return isWhole && !lacksCompiler && !movesToCdn && !earlier.isRecovered ? scripts : []
}

function writeBuilt(project: Project, { remote, bundles }: Built): VendorScript[] {
  const fromCdn = remote.map(({ installed, file }) => ({
    ...cdnScript(installed, file),
    packages: [installed.name],
    versions: titlesOf([installed]),
    keys: [],
  }))
  const local = bundles.map(({ name, text, packages, keys }) => {
    const [src, versions] = [freePath(project, `vendor/${name}`, '.js'), titlesOf(packages)]
    project.write(src, headerOf(versions.join(', ') || `${name}, as loaded from the CDN`) + text)
    return { src, packages: [...new Set(packages.map((found) => found.name))].sort(), versions, keys }
  })
  return [...fromCdn, ...local]
}

/** Packages run in the order in which the app first uses them, so a polyfill that is bundled anew stays first. */
function inOrderOfUse(scripts: VendorScript[], needs: Need[], { kept }: Plan): VendorScript[] {
  function rankOf(script: VendorScript): number {
    const keys = script.keys ?? kept.find((holding) => holding.scripts.includes(script))!.keys
    return script.integrity ? -1 : needs.findIndex(({ key }) => keys.includes(key))
  }
  return scripts.toSorted((a, b) => rankOf(a) - rankOf(b))
}

async function carryOut(
  project: Project,
  { needs, own }: VendorRequest,
  earlier: Manifest & { isRecovered: boolean },
  plan: Plan,
): Promise<VendorScript[]> {
  const keptOwn = new Map(own.map((name) => [name, ownScriptsFor(project, name, earlier)]))
  const keptPackages = plan.kept.flatMap((holding) => holding.scripts)
  const kept = [...[...keptOwn.values()].flat(), ...keptPackages]
  const newOwn = own.filter((name) => !keptOwn.get(name)!.length)
  const replaced = earlier.scripts.filter((script) => !kept.includes(script))
  if (!plan.made.length && !newOwn.length && !replaced.length) return earlier.scripts

  const oldFiles = [...filesOf(replaced), earlier.licences ?? ''].filter((file) => project.has(file))
  const oldTexts = new Map(oldFiles.map((file) => [file, project.read(file)]))
  for (const file of oldFiles) project.remove(file)

  const fromCdn = project.options.vendor === 'cdn' || usesCdn(earlier)
  const scripts: VendorScript[] = []
  for (const [name, held] of keptOwn) scripts.push(...(held.length ? held : await writeOwn(project, name, fromCdn)))
  const copied = newOwn.map(packageOfOwn).filter(({ name }) => scripts.some((script) => isCopyOf(name, script)))
  scripts.push(...inOrderOfUse([...keptPackages, ...writeBuilt(project, plan.built)], needs, plan))

  const notices = licencesOf(
    [...copied, ...plan.built.bundles.flatMap(({ packages }) => packages)],
    oldTexts.get(earlier.licences ?? '') ?? '',
    (name) => kept.some(({ packages }) => packages.includes(name)),
  )
  const licences = notices ? (earlier.licences ?? freePath(project, 'vendor/LICENSES', '.txt')) : undefined
  if (licences) project.write(licences, notices)

  for (const [file, text] of oldTexts)
    if (!project.has(file) || hashOfText(project.read(file)) !== hashOfText(text))
      keepEdits(project, file, text, earlier.hashes)
  const hashes = hashesOf(project, [...filesOf(scripts), ...(licences ? [licences] : [])], filesOf(kept), earlier)
  writeManifest(project, { scripts, exports: exportsOf(plan, earlier), licences, hashes })
  return scripts
}

const isCopyOf = (name: string, script: VendorScript): boolean =>
  isOwn(script) && !script.integrity && script.packages.includes(name)

function exportsOf({ kept, made }: Plan, earlier: Manifest): Manifest['exports'] {
  const held = kept.flatMap(({ keys }) => keys.map((key) => [key, earlier.exports[key]!] as const))
  return Object.fromEntries([...held, ...made.map(({ key, members }) => [key, members ?? true] as const)])
}

/** A file that stays keeps its hash, so that an edit in it is still known when it is replaced. */
function hashesOf(project: Project, files: string[], kept: string[], earlier: Manifest): Hashes {
  const entries = files.map((file) => [
    file,
    kept.includes(file) ? earlier.hashes[file] : hashOfText(project.read(file)),
  ])
  return Object.fromEntries(entries.filter(([, hash]) => hash !== undefined))
}
