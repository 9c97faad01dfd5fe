// Decides which of the packages' scripts stay, and bundles what is then lacking.
import semver from 'semver'
import { isHelperPath } from '../packages/runtime-files.js'
import type { Project } from '../project/project.js'
import type { BundleOptions } from './bundle.js'
import { holdingsOf, ownerOfKey, usesCdn, type Holding } from './holdings.js'
import type { Manifest } from './manifest.js'
import { packageNameOf, specifierOf, type Need } from './needs.js'
import type { Built } from './scripts.js'
import { driftsOf, driftText, installedIn, type Drift } from './versions.js'

export interface Plan {
  kept: Holding[]
  /** The needs that `built` is for. */
  made: Need[]
  built: Built
}

/** How scripts reach one another in the page. */
export type PageKeys = Pick<BundleOptions, 'namespace' | 'engine'>

const nameOf = (need: Need): string => packageNameOf(specifierOf(need))

/** Reports a drift, and gives whether the installed version is to be vendored. */
function takesUpgrade(project: Project, drift: Drift, needs: Need[]): boolean {
  const { name, held, now, from } = drift
  const place = { file: 'package.json' }
  if (from !== 'node_modules') {
    project.report('stale-vendor', place, driftText(drift))
    return false
  }
  const helper = needs.find((need) => nameOf(need) === name && isHelperPath(need.place.file))?.place.file
  if (helper && semver.coerce(held)?.major !== semver.coerce(now)?.major) {
    project.report('other-version', place, `${helper} was set up for ${name} ${held}, and ${now} is installed.`)
    return false
  }
  project.report('vendored-again', place, `${name} goes from ${held} to ${now}.`)
  return true
}

class Planner {
  private readonly holdings: Holding[]
  private readonly kept: Set<Holding>

  constructor(
    private readonly project: Project,
    private readonly needs: Need[],
    private readonly earlier: Manifest,
  ) {
    this.holdings = holdingsOf(earlier)
    this.kept = new Set(this.holdings.filter((holding) => this.isGood(holding)))
  }

  /** A script that has one of the same packages as a new one is bundled anew with it, so that the page has one copy. */
  async plan(page: PageKeys): Promise<Plan | undefined> {
    const { project, needs, earlier, kept } = this
    const lacking = (): Need[] => needs.filter((need) => !this.isHeld(need))
    for (const holding of this.sharing(lacking().map(nameOf))) kept.delete(holding)
    if (!lacking().length) return { kept: [...kept], made: [], built: { remote: [], bundles: [] } }

    const { bundleAll } = await import('./scripts.js')
    const fromCdn = project.options.vendor === 'cdn' || usesCdn(earlier)
    // Each round but the last takes a holding out of `kept`.
    for (;;) {
      const made = lacking()
      const built = await bundleAll(project, made, page, fromCdn)
      if (!built) return undefined
      const names = built.bundles.flatMap(({ packages }) => packages.map(({ name }) => name))
      const more = this.sharing(names).filter((holding) => this.canBeRemade(holding))
      for (const holding of more) kept.delete(holding)
      if (more.length) continue
      for (const { scripts, packages } of this.sharing(names)) {
        const twice = packages.filter((name) => names.includes(name)).join(', ')
        project.report(
          'second-copy',
          made[0]!.place,
          `${scripts[0]!.src} has ${twice} too, and cannot be bundled anew.`,
        )
      }
      return { kept: [...kept], made, built }
    }
  }

  private usesOf({ keys }: Holding): Need[] {
    return this.needs.filter(({ key }) => keys.includes(key))
  }

  private isGood(holding: Holding): boolean {
    const { project, earlier } = this
    const uses = this.usesOf(holding)
    if (!uses.length || (project.options.vendor === 'cdn' && !usesCdn(earlier))) return false
    if (holding.scripts.some(({ src, integrity }) => !integrity && !project.has(src))) return false
    const upgrades = driftsOf(project, holding).filter((drift) => takesUpgrade(project, drift, uses))
    const hasUnused = uses.length < holding.keys.length
    return !upgrades.length && !(hasUnused && this.canBeRemade(holding))
  }

  private canBeRemade(holding: Holding): boolean {
    return this.usesOf(holding).every(({ key }) => installedIn(this.project, ownerOfKey(key)))
  }

  private isHeld({ key, members }: Need): boolean {
    const exports = this.earlier.exports[key]
    const hasMembers = exports === true || Boolean(exports && members?.every((member) => exports.includes(member)))
    const homes = this.holdings.filter(({ keys }) => keys.includes(key))
    return hasMembers && homes.length > 0 && homes.every((holding) => this.kept.has(holding))
  }

  private sharing(names: string[]): Holding[] {
    return [...this.kept].filter(({ packages }) => packages.some((name) => names.includes(name)))
  }
}

/** Nothing, if a package cannot be bundled; that has been reported. */
export const planVendor = (
  project: Project,
  needs: Need[],
  page: PageKeys,
  earlier: Manifest,
): Promise<Plan | undefined> => new Planner(project, needs, earlier).plan(page)
