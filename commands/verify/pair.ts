// The two apps side by side: each step is played on both, and then they are compared.
import { setTimeout as pause } from 'node:timers/promises'
import type { Browser } from 'playwright-core'
import { isOwnFault } from '../../core/project/own-faults.js'
import type { Site } from '../site/folder.js'
import { firstDifference, type Difference, type Leeway } from './compare.js'
import type { Network, Role } from './network.js'
import { selectorsOf, type Step } from './scenario.js'
import { Side, type Observation } from './side.js'
import { ownersAlong } from './snapshot.js'

/** How far the pages' clocks move after each step: enough for two animation frames. */
const STEP_TIME = 40
/** Real pauses before a difference is believed, for work that the probe cannot see, such as a native `import()`. */
const SECOND_LOOKS = [50, 250]

export type Both<T> = Record<Role, T>

export interface Stage extends Leeway {
  browser: Browser
  sites: Both<Site>
  network: Network
  seed: number
  start: string
}

/** The two apps at one moment. */
export interface Moment extends Both<Observation> {
  difference?: Difference
  /** The tag whose element the last step acted on. */
  actedIn?: string
}

/** The original could not play a step. */
export class Unplayable extends Error {}

/** Why the browser could not play a step. */
function reasonOf(error: unknown): string {
  if (isOwnFault(error)) throw error
  return (error as Error).message.split('\n')[0]!
}

export class Pair {
  private last?: Moment

  private constructor(
    private readonly stage: Stage,
    readonly sides: Both<Side>,
  ) {}

  /** `skip` is how many random numbers the migrated app passes over while it loads. */
  static async open(stage: Stage, skip: number): Promise<Pair> {
    const { browser, sites, network, seed } = stage
    const [original, migrated] = await Promise.all([
      Side.open(browser, 'original', sites.original, network, { seed, skip: 0 }),
      Side.open(browser, 'migrated', sites.migrated, network, { seed, skip }),
    ])
    return new Pair(stage, { original, migrated })
  }

  private async onBoth<T>(work: (side: Side) => Promise<T>): Promise<Both<T>> {
    const first = work(this.sides.original)
    // The original's requests must be there to be replayed.
    if (this.stage.network.isOpen) await first
    const [original, migrated] = await Promise.all([first, work(this.sides.migrated)])
    return { original, migrated }
  }

  async load(): Promise<Moment> {
    await this.onBoth(async (side) => {
      await side.perform({ goto: this.stage.start })
      await side.advance(STEP_TIME)
    })
    return this.compare()
  }

  /** How many random numbers each app has drawn while loading. */
  drawn(): Promise<Both<number>> {
    return this.onBoth((side) => side.reseed(this.stage.seed))
  }

  async play(step: Step, number: number): Promise<Moment> {
    const paths = await Promise.all(selectorsOf(step).map((selector) => this.locate(selector))).catch((error) => {
      throw new Unplayable(reasonOf(error))
    })
    const actedIn = paths[0] && this.last && ownersAlong(this.last.migrated.snapshot.root, paths[0]).at(-1)
    const failures = await this.onBoth(async (side) => {
      try {
        await side.reseed(this.stage.seed + number)
        await side.perform(step, paths)
        return void (await side.advance(STEP_TIME))
      } catch (error) {
        return reasonOf(error)
      }
    })
    if (failures.original) throw new Unplayable(failures.original)
    const moment = { ...(await this.compare()), actedIn }
    if (failures.migrated)
      moment.difference = { what: 'the step itself', original: 'done', migrated: failures.migrated }
    return moment
  }

  /** Selectors are read in the original alone, so they may name classes that the migration renames. */
  private async locate(selector: string): Promise<number[]> {
    const element = await this.sides.original.page.$(selector)
    if (!element) throw new Error('no element matches.')
    return element.evaluate((found) => window.riotMigrateProbe.pathTo(found))
  }

  private async compare(pauses = SECOND_LOOKS): Promise<Moment> {
    const { original, migrated } = await this.onBoth((side) => side.observe())
    const difference = firstDifference(original, migrated, this.stage)
    if (difference && pauses.length) {
      await pause(pauses[0])
      await this.onBoth((side) => side.advance(0))
      return this.compare(pauses.slice(1))
    }
    for (const side of Object.values(this.sides)) side.forgetEffects()
    this.last = { original, migrated, difference }
    return this.last
  }

  screenshots(): Promise<Both<Buffer>> {
    return this.onBoth((side) => side.screenshot('png'))
  }

  pictures(): Promise<Both<Buffer>> {
    return this.onBoth((side) => side.picture())
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.sides).map((side) => side.close()))
  }
}
