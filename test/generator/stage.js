// Plays generated apps and their migrations side by side, in two pages that stay open from one app to the next.
import fs from 'node:fs'
import path from 'node:path'
import { buildSite } from '../../commands/build/index.ts'
import { Network } from '../../commands/verify/network.ts'
import { Pair, Unplayable } from '../../commands/verify/pair.ts'
import { seededRandom } from '../../commands/verify/random.ts'
import { layOutApp, STACKS, writeFiles } from '../support/apps.js'
import { PAGE } from './grammar/app.js'
import { originalOf, packagesIn, siteOf } from './reference.js'

const STEPS = 12
/** One key at a time, since the next would race with the effects of the last. */
const TEXTS = ['a', 'x', '7']

/** Runs in the page. An element says in an attribute what can be done to it. */
function movesInPage() {
  return ['click', 'type', 'hover', 'select', 'scroll'].flatMap((move) => {
    const counts = {}
    return [...document.querySelectorAll(`[data-${move}]`)].flatMap((element) => {
      const label = element.dataset[move]
      counts[label] = (counts[label] ?? -1) + 1
      const selector = `[data-${move}=${label}] >> nth=${counts[label]}`
      const options = [...(element.options ?? [])].map((option) => option.value)
      // The buttons that only change a value are many, and the other elements have more to show.
      const isControl = element.localName === 'button' && !element.children.length
      return Array(element.checkVisibility() ? (isControl ? 1 : 3) : 0).fill({ move, selector, options })
    })
  })
}

export class Stage {
  #folders = new Map()
  #sites = {}
  #prepared

  /** `migrate` is that of the release under test. */
  static async open(browser, migrate) {
    const stage = new Stage()
    const current = (role) => ({ base: '/', fileAt: (pathname) => stage.#sites[role].fileAt(pathname) })
    const sites = { original: current('original'), migrated: current('migrated') }
    const settings = { browser, sites, network: new Network(), seed: 1, start: '/', ignore: [], isCounted: () => false }
    stage.migrate = migrate
    stage.pair = await Pair.open(settings, 0)
    return stage
  }

  async #folderFor(version) {
    if (!this.#folders.has(version)) {
      const folder = layOutApp({ 'index.html': PAGE }, STACKS[version])
      this.#folders.set(version, { folder, packages: await packagesIn(folder, version) })
    }
    return this.#folders.get(version)
  }

  async #prepare({ version, files }) {
    const { folder, packages } = await this.#folderFor(version)
    const out = `${folder}-riot`
    for (const old of [path.join(folder, 'src'), out]) fs.rmSync(old, { recursive: true, force: true })
    writeFiles(folder, files)
    const [original, migration] = await Promise.all([originalOf(folder, packages), this.migrate(folder, { out })])
    if (migration.ok) this.#sites = { original, migrated: siteOf(Object.fromEntries((await buildSite(out)).files)) }
    return { ...migration, out }
  }

  async #nextStep(random) {
    const pick = (list) => list[Math.floor(random() * list.length)]
    const moves = await this.pair.sides.original.page.evaluate(movesInPage)
    if (!moves.length || random() < 0.05) return { wait: 60 }
    const { move, selector, options } = pick(moves)
    const more = { type: () => ({ text: pick(TEXTS) }), select: () => ({ value: pick(options) }) }[move]?.()
    return { [move]: selector, ...more }
  }

  /** The next app must find the pointer on nothing, and no log of this one. */
  #leavePages() {
    async function leave(side) {
      side.forgetEffects()
      await side.page.mouse.move(1190, 790)
      await side.advance(0)
      side.forgetEffects()
    }
    return Promise.all(Object.values(this.pair.sides).map(leave))
  }

  async #play(given, seed) {
    const random = seededRandom(seed)
    const steps = []
    let moment = await this.pair.load()
    for (let at = 0; at < (given?.length ?? STEPS); at++) {
      if (moment.difference || moment.original.effects.errors.length) break
      const step = given?.[at] ?? (await this.#nextStep(random))
      try {
        moment = await this.pair.play(step, at + 1)
        steps.push(step)
      } catch (error) {
        if (!(error instanceof Unplayable)) throw error
      }
    }
    const { difference, original, migrated } = moment
    await this.#leavePages()
    return {
      steps,
      difference,
      errors: original.effects.errors,
      logs: [original, migrated].map(({ effects }) => effects.logs),
    }
  }

  /**
   * Migrates an app and plays `steps` on it, or else some that `seed` picks. A `difference` has shown twice alike, unless
   * `isQuick`. An app whose original throws is played no further.
   */
  async compare(app, { steps, seed = 1, isQuick = false }) {
    const key = JSON.stringify(app)
    if (this.#prepared?.key !== key) this.#prepared = { key, migration: await this.#prepare(app) }
    const { migration } = this.#prepared
    const fault = migration.diagnostics.find(({ severity, code }) => severity === 'error' || code === 'tool-bug')
    if (fault) return { migration, steps: [], difference: { what: 'migration', original: '', migrated: fault.message } }
    const first = await this.#play(steps, seed)
    if (!first.difference || isQuick) return { migration, ...first }
    const second = await this.#play(first.steps, seed)
    const isSteady = JSON.stringify(first.difference) === JSON.stringify(second.difference)
    return { migration, ...second, difference: isSteady ? second.difference : undefined, isUnsteady: !isSteady }
  }

  close() {
    return this.pair.close()
  }
}
