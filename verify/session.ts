import { setTimeout as pause } from 'node:timers/promises'
import type { Browser } from 'playwright-core'
import type { Site } from '../site/folder.js'
import { InputError } from '../diagnostics/input-error.js'
import { firstDifference, type Difference } from './compare.js'
import { Explorer } from './explore.js'
import { Network, type Role } from './network.js'
import { selectorOf, type Scenario, type Step } from './scenario.js'
import { Side } from './side.js'

/** How far the pages' clocks move after each step: enough for two animation frames. */
const STEP_TIME = 40
/** Real pauses before a difference is believed, for work that the probe cannot see, such as a native `import()`. */
const SECOND_LOOKS = [50, 250]
/** How many random numbers the versions of React draw as they load, the likeliest first. */
const DRAWN_BY_REACT = [2, 1, 3]

export interface Outcome {
  /** The steps that were played; a difference showed after the last. */
  steps: Step[]
  difference?: Difference
  screenshots?: Record<Role, Buffer>
  /** The tags that were mounted on the way. */
  mounted: Set<string>
  blockedHosts: string[]
  /** Errors that both apps threw. */
  sharedErrors: string[]
  /** Whether the original never showed anything, in which case nothing was proved. */
  blank: boolean
}

export interface Plan extends Scenario {
  /** Hosts to which requests are really sent. */
  allow?: string[]
  onStep?: (step: Step, number: number) => void
}

/** Plays one plan on both apps, the original first, and compares them after every step. */
class Session {
  private readonly network: Network
  private readonly seed: number
  private readonly sides = {} as Record<Role, Side>
  private readonly outcome: Outcome = { steps: [], mounted: new Set(), blockedHosts: [], sharedErrors: [], blank: true }

  constructor(
    private readonly browser: Browser,
    private readonly sites: Record<Role, Site>,
    private readonly plan: Plan,
  ) {
    this.network = new Network(plan.api, plan.allow)
    this.seed = plan.seed ?? 1
  }

  async run(): Promise<Outcome> {
    const { outcome, sides } = this
    const { steps = [], explore = 0 } = this.plan
    const explorer = new Explorer(this.seed)
    try {
      outcome.difference = await this.start()
      for (let index = 0; !outcome.difference && index < steps.length + explore; index++)
        outcome.difference = await this.play(steps[index] ?? (await this.pick(explorer)), index < steps.length)
      if (outcome.difference)
        outcome.screenshots = {
          original: await sides.original.page.screenshot(),
          migrated: await sides.migrated.page.screenshot(),
        }
      return { ...outcome, blockedHosts: [...this.network.blocked].sort() }
    } finally {
      await Promise.all(Object.values(sides).map((side) => side.close()))
    }
  }

  private async load(role: Role, skip = 0): Promise<void> {
    await this.sides[role]?.close()
    const side = await Side.open(this.browser, role, this.sites[role], this.network, { seed: this.seed, skip })
    this.sides[role] = side
    await side.perform({ goto: this.plan.start ?? this.sites.migrated.base })
    await side.advance(STEP_TIME)
  }

  private async start(): Promise<Difference | undefined> {
    // The original's requests must be there to be replayed; without any, both can load at once.
    const loading = this.load('original')
    await Promise.all([
      loading,
      this.plan.allow?.length ? loading.then(() => this.load('migrated')) : this.load('migrated'),
    ])
    const difference = await this.compare()
    if (!difference) return undefined
    // React draws random numbers as it loads, so an app that draws some too got later ones in the original.
    const drawn = (role: Role): Promise<number> => this.sides[role].reseed(this.seed)
    const [total, drawnByMigrated] = [await drawn('original'), await drawn('migrated')]
    if (!drawnByMigrated) return difference
    // How many the app draws may depend on the numbers themselves, so the surplus is only the first guess.
    for (const skip of new Set([total - drawnByMigrated, ...DRAWN_BY_REACT])) {
      if (skip <= 0) continue
      await this.load('migrated', skip)
      const remaining = await this.compare()
      if (!remaining || skip + (await drawn('migrated')) === total) return remaining
    }
    await this.load('migrated')
    return this.compare()
  }

  private async pick(explorer: Explorer): Promise<Step> {
    const { page } = this.sides.original
    return explorer.next(
      await page.evaluate(() => window.riotMigrateProbe.targets()),
      await page.evaluate(() => window.riotMigrateProbe.canGoBack()),
    )
  }

  private async play(step: Step, given: boolean): Promise<Difference | undefined> {
    const { original, migrated } = this.sides
    const number = this.outcome.steps.push(step)
    this.plan.onStep?.(step, number)
    const playOn = async (side: Side, path?: number[]): Promise<void> => {
      await side.reseed(this.seed + number)
      await side.perform(step, path)
      await side.advance(STEP_TIME)
    }

    let path: number[] | undefined
    try {
      path = await this.locate(step)
      await playOn(original, path)
    } catch (error) {
      if (given)
        throw new InputError(`Step ${number}, ${JSON.stringify(step)}, fails in the original: ${reasonOf(error)}`)
      // A picked element may prove to be out of the pointer's reach. Trying may have scrolled, so both must try.
      await playOn(migrated, path).catch(() => {})
      this.outcome.steps.pop()
      return undefined
    }
    try {
      await playOn(migrated, path)
    } catch (error) {
      return { what: 'the step itself', original: 'done', migrated: reasonOf(error) }
    }
    return this.compare()
  }

  /** Selectors are read in the original alone, so they may name classes that the migration renames. */
  private async locate(step: Step): Promise<number[] | undefined> {
    const selector = selectorOf(step)
    if (selector === undefined) return undefined
    const element = await this.sides.original.page.$(selector)
    if (!element) throw new Error('no element matches.')
    return element.evaluate((found) => window.riotMigrateProbe.pathTo(found))
  }

  private async compare(pauses = SECOND_LOOKS): Promise<Difference | undefined> {
    const { outcome, sides } = this
    const [original, migrated] = await Promise.all([sides.original.observe(), sides.migrated.observe()])
    for (const tag of migrated.snapshot.mounted) outcome.mounted.add(tag)
    const difference = firstDifference(original, migrated, this.plan.ignore)
    if (difference && pauses.length) {
      await pause(pauses[0])
      await Promise.all([sides.original.advance(0), sides.migrated.advance(0)])
      return this.compare(pauses.slice(1))
    }
    outcome.blank &&= original.snapshot.blank
    if (difference) return difference
    outcome.sharedErrors.push(...original.effects.errors)
    sides.original.forgetEffects()
    sides.migrated.forgetEffects()
    return undefined
  }
}

const reasonOf = (error: unknown): string => (error as Error).message.split('\n')[0]!

export const runSideBySide = (browser: Browser, sites: Record<Role, Site>, plan: Plan): Promise<Outcome> =>
  new Session(browser, sites, plan).run()
