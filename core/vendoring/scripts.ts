import fs from 'node:fs'
import path from 'node:path'
import { packageOf, type Installed } from '../packages/installed.js'
import type { Project } from '../project/project.js'
import { bundle, scriptOf, type Bundle, type BundleOptions } from './bundle.js'
import { browserFilesOf } from './cdn.js'
import { entryFilesOf, groupNeeds, nameOfGroup } from './groups.js'
import { packageNameOf, specifierOf, type Need } from './needs.js'
import { reportFailures, reportGaps } from './problems.js'
import { countSavings } from './savings.js'
import { hasReactFreeCore, needsReact } from './without-react.js'

export interface Built {
  remote: { installed: Installed; file: string }[]
  bundles: { name: string; text: string; packages: Installed[]; keys: string[] }[]
}

/** Bundles the needs into scripts, leaving out what the CDN can give if `fromCdn`. */
export async function bundleAll(
  project: Project,
  wanted: Need[],
  { namespace, engine }: Pick<BundleOptions, 'namespace' | 'engine'>,
  fromCdn: boolean,
): Promise<Built | undefined> {
  const globals = new Map([['riot', 'riot']])
  const options: BundleOptions = { namespace, engine, globals, hasReact: !engine && needsReact(wanted) }
  const known = new Map<string, Installed | undefined>()
  const ownerOf = (file: string): Installed[] => {
    const onDisk = path.resolve(project.root, file)
    const installed = fs.existsSync(onDisk) && packageOf(onDisk, known)
    return installed ? [installed] : []
  }
  async function attempt(needs: Need[]): Promise<Bundle | undefined> {
    const result = await bundle(project, needs, options)
    if (!Array.isArray(result)) return result
    reportFailures(project, needs, result)
    return undefined
  }

  let whole = await attempt(wanted)
  if (!whole) return undefined
  reportGaps(project, wanted, whole.warnings)

  const built: Built = { remote: [], bundles: [] }
  if (fromCdn) {
    const { inputs } = whole.metafile
    const entries = entryFilesOf(whole.metafile)
    // `react-dom/client` is a small file that imports `react-dom`; `lodash/debounce` never loads `lodash`.
    const loadsMain = (need: Need, name = packageNameOf(specifierOf(need))): boolean =>
      specifierOf(need) === name || inputs[entries.get(need.key)!]!.imports.some(({ original }) => original === name)
    const direct = wanted.filter((need) => loadsMain(need)).flatMap(({ key }) => ownerOf(entries.get(key)!))
    // `moment/locale/de` takes its own package by a relative path, and would bring a second copy along.
    const takesOwnMain = (name: string): boolean =>
      wanted.some(
        (need) =>
          specifierOf(need).startsWith(`${name}/`) &&
          inputs[entries.get(need.key)!]!.imports.some(({ original }) => /^\.\.\//.test(original ?? '')),
      )
    const usable = direct.filter(({ name }) => (options.hasReact || !hasReactFreeCore(name)) && !takesOwnMain(name))
    for (const { installed, file, global } of browserFilesOf(usable)) {
      built.remote.push({ installed, file })
      options.globals.set(installed.name, global)
    }
    whole = await attempt(wanted)
    if (!whole) return undefined
  }

  // Nothing can be dropped from a CommonJS package, and its functions may need the whole of it as `this`.
  const { metafile } = whole
  const entries = entryFilesOf(metafile)
  const isEsm = ({ key }: Need): boolean => metafile.inputs[entries.get(key)!]?.format !== 'cjs'
  for (const need of wanted) if (!isEsm(need)) need.members = undefined

  countSavings(project.findings.islands, wanted, metafile)
  const groups = groupNeeds(wanted, metafile)
  const results = await Promise.all(groups.map(attempt))
  for (const [index, result] of results.entries()) {
    if (!result) return undefined
    const used = Object.values(result.metafile.outputs).flatMap(({ inputs }) => Object.entries(inputs))
    const packages = used.flatMap(([file, { bytesInOutput }]) => (bytesInOutput ? ownerOf(file) : []))
    const group = groups[index]!
    built.bundles.push({
      name: nameOfGroup(group),
      text: scriptOf(result),
      packages,
      keys: group.map(({ key }) => key),
    })
  }
  return built
}
