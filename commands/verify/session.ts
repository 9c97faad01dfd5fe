// Plays a plan on both apps, and believes a difference only when it shows again.
import { firstDifference, variationsOf, type Difference } from './compare.js'
import type { Explorer } from './explore/explorer.js'
import { Pair, Unplayable, type Both, type Moment, type Stage } from './pair.js'
import type { Reach } from './reach.js'
import type { Step } from './scenario.js'

/** How many random numbers the versions of React draw as they load, the likeliest first. */
const DRAWN_BY_REACT = [2, 1, 3]
/** How often the steps are played again, at most, for a difference that shows at another step each time. */
const MOST_REPLAYS = 3

export interface Outcome {
  /** The steps that were played; a difference showed after the last. */
  steps: Step[]
  difference?: Difference
  /** Why the original could not play the given step that comes after those. */
  failure?: string
  /** Of the difference, or of the given step that failed. */
  screenshots?: Both<Buffer>
  /** After loading and after each step, if the plan asks for them. */
  pictures: Both<Buffer>[]
  /** Errors that both apps threw. */
  sharedErrors: string[]
  /** What the original threw at the step that differs. */
  originalErrors: string[]
  /** Files that the original asked for and did not get. */
  missingInOriginal: string[]
  /** Whether the original never showed anything, in which case nothing was proved. */
  blank: boolean
  /** How many differences did not show again. */
  passing: number
  /** What was left out, since the original differs from itself there. */
  varying: string[]
  /** The tags nearest to the difference, or else to the last step. */
  suspects: string[]
  /** Whether the original did something else when the steps to the difference were played again. */
  isUnsteady?: boolean
}

export interface Plan {
  steps: Step[]
  explorer: Explorer
  takesPictures?: boolean
  onStep?: (step: Step, number: number) => void
}

export class Session {
  private pair!: Pair
  private skip = 0
  private drawn: Both<number> = { original: 0, migrated: 0 }
  private readonly outcome: Outcome = {
    ...{ steps: [], pictures: [], sharedErrors: [], originalErrors: [], missingInOriginal: [] },
    ...{ blank: true, passing: 0, varying: [], suspects: [] },
  }

  constructor(
    private readonly stage: Stage,
    private readonly plan: Plan,
    private readonly reach: Reach,
  ) {}

  async run(): Promise<Outcome> {
    const { outcome, plan } = this
    try {
      let moment = await this.settle(await this.load(0))
      for (let index = 0; !moment.difference && !outcome.failure; index++) {
        const step = plan.steps[index] ?? (await plan.explorer.next(() => this.pair.sides.original.screen(), moment))
        if (!step) break
        const next = await this.play(step, index < plan.steps.length)
        if (next) moment = await this.settle(next)
      }
      if (moment.difference || outcome.failure) outcome.screenshots = await this.pair.screenshots()
      return outcome
    } finally {
      await this.pair?.close()
    }
  }

  private async load(skip: number): Promise<Moment> {
    await this.pair?.close()
    this.pair = await Pair.open(this.stage, skip)
    const moment = await this.pair.load()
    if (!skip) this.drawn = await this.pair.drawn()
    return moment
  }

  private async play(step: Step, isGiven: boolean): Promise<Moment | undefined> {
    const { outcome } = this
    const number = outcome.steps.length + 1
    this.plan.onStep?.(step, number)
    try {
      const moment = await this.pair.play(step, number)
      outcome.steps.push(step)
      return moment
    } catch (error) {
      if (!(error instanceof Unplayable)) throw error
      // A picked element may prove to be out of the pointer's reach.
      if (isGiven) outcome.failure = `Step ${number}, ${JSON.stringify(step)}, fails in the original: ${error.message}`
      return undefined
    }
  }

  /** Confirms a difference, and puts the moment on record. */
  private async settle(first: Moment): Promise<Moment> {
    const { outcome } = this
    const moment = first.difference ? await this.confirm(first) : first
    const { original, difference } = moment
    this.reach.note(moment, this.pair.sides.original.handlersRun)
    outcome.blank &&= original.snapshot.blank
    outcome.missingInOriginal = [...original.missing]
    outcome.difference = difference
    outcome.suspects = [...new Set([difference?.tag ?? [], difference?.around ?? [], moment.actedIn ?? []].flat())]
    if (difference) outcome.originalErrors = original.effects.errors
    else outcome.sharedErrors.push(...original.effects.errors)
    if (this.plan.takesPictures) outcome.pictures[outcome.steps.length] = await this.pair.pictures()
    return moment
  }

  /** Loads both apps anew and plays the steps again, up to a difference. `at` counts the steps that were played. */
  private async replay(skip: number): Promise<{ moment: Moment; at: number }> {
    let moment = await this.load(skip)
    let at = 0
    for (const step of this.outcome.steps) {
      if (moment.difference) break
      try {
        moment = await this.pair.play(step, ++at)
      } catch (error) {
        if (!(error instanceof Unplayable)) throw error
        this.outcome.isUnsteady = true
      }
    }
    return { moment, at }
  }

  /** React draws random numbers as it loads, so an app that draws some too got later ones in the original. */
  private otherSkips(): number[] {
    const { original, migrated } = this.drawn
    if (!migrated || this.skip) return []
    // How many the app draws may depend on the numbers themselves, so the surplus is only the first guess.
    const guesses = new Set([original - migrated, ...(this.outcome.steps.length ? [] : DRAWN_BY_REACT)])
    return [...guesses].filter((skip) => skip > 0)
  }

  /** Leaves out what the original did otherwise in a second play. Says whether the apps agree in all the rest. */
  private excuse(first: Moment, second: Moment): boolean {
    const { stage, outcome } = this
    const variations = variationsOf(first.original, second.original, stage)
    outcome.isUnsteady ||= !variations
    if (!variations?.length) return false
    const varying = new Set([...(stage.varying ?? []), ...variations.map(({ key }) => key!)])
    second.difference = firstDifference(second.original, second.migrated, { ...stage, varying })
    outcome.isUnsteady ||= Boolean(second.difference)
    outcome.varying.push(...variations.map(({ what, where }) => (where ? `${what} at ${where}` : what)))
    // A place in the page stays as it is for the next steps. Requests, logs and errors are new at each.
    const lasting = variations.filter(({ what, where }) => where || what === 'address' || what === 'title')
    stage.varying = new Set([...(stage.varying ?? []), ...lasting.map(({ key }) => key!)])
    return !second.difference
  }

  private async confirm(first: Moment): Promise<Moment> {
    const { outcome } = this
    const count = outcome.steps.length
    outcome.isUnsteady = false
    for (const skip of this.otherSkips()) {
      const { moment } = await this.replay(skip)
      if (moment.difference) continue
      this.skip = skip
      return moment
    }
    const seenAt = [count]
    for (;;) {
      const { moment, at } = await this.replay(this.skip)
      if (!moment.difference) {
        outcome.passing++
        return moment
      }
      if (seenAt.includes(at) || seenAt.push(at) > MOST_REPLAYS) {
        if (at === count && this.excuse(first, moment)) return { ...moment, difference: undefined }
        outcome.steps.length = at
        outcome.pictures.splice(at)
        return moment
      }
    }
  }
}
