import type { Browser } from 'playwright-core'
import { openFolder, type Site } from '../site/folder.js'
import { launchBrowser } from './browser.js'
import { Clues } from './clues/index.js'
import { findCulprit, type Culprit } from './culprit.js'
import { Explorer } from './explore/explorer.js'
import { Archive } from './har.js'
import { Network } from './network.js'
import { originalOf, type Witness } from './original/index.js'
import { Reach, type Coverage } from './reach.js'
import { checkScenario, type Scenario, type Step } from './scenario.js'
import { Session, type Outcome } from './session.js'
import { tagFiles } from './tag-files.js'

/** How many steps the command explores at most, unless it is told otherwise. */
export const BUDGET = 300

export interface VerifyOptions extends Scenario {
  /** Without `explore`: explores while that reaches something new, for at most so many steps. */
  budget?: number
  /** Hosts to which requests are really sent. */
  allow?: string[]
  /** An HTTP archive to take replies from. */
  har?: string
  /** A folder with the user's own build of the original, which is then not bundled. */
  reference?: string
  entry?: string
  runConfig?: boolean
  /** On a difference, migrates again to find the component at fault. */
  culprit?: boolean
  onTrial?: (text: string) => void
  /** Takes both screenshots after each step. */
  takesPictures?: boolean
  /** A browser to use and leave open. */
  browser?: Browser
  onStep?: (step: Step, number: number, tags: [reached: number, all: number]) => void
}

export interface Verdict extends Outcome, Coverage {
  witness: Witness
  culprit?: Culprit
  /** The file of each tag. */
  files: Record<string, string>
  blockedHosts: string[]
  /** The original's requests for data that got no reply. */
  unanswered: string[]
  /** Whether exploring was still getting further when the budget ended. */
  ranOut: boolean
}

/** What stays the same for each result that is compared with the original. */
interface Setting {
  site: Site
  witness: Witness
  clues: Clues
  browser: Browser
}

const networkFor = ({ api, allow, har }: VerifyOptions): Network =>
  new Network(api, allow, har === undefined ? undefined : new Archive(har))

async function compare(setting: Setting, out: string, options: VerifyOptions, network: Network): Promise<Verdict> {
  const { site: original, witness, clues, browser } = setting
  const { steps = [], explore, budget, seed = 1, ignore = [], takesPictures } = options
  const [migrated, tags] = [openFolder(out), tagFiles(out)]
  const reach = new Reach(tags)
  const extent = explore === undefined && budget ? { budget } : { count: explore ?? 0 }
  const explorer = new Explorer(seed, extent, clues, reach)
  const onStep = (step: Step, number: number): void => options.onStep?.(step, number, reach.tagCounts)
  const start = options.start ?? migrated.base
  const stage = { browser, sites: { original, migrated }, network, seed, start, ignore, isCounted: clues.isCounted }
  const outcome = await new Session(stage, { steps, explorer, onStep, takesPictures }, reach).run()
  return {
    ...outcome,
    ...reach.coverage,
    witness,
    files: Object.fromEntries([...tags].map(([name, { file }]) => [name, file])),
    blockedHosts: [...network.blocked].sort(),
    unanswered: [...network.unanswered].sort(),
    ranOut: explorer.ranOut,
  }
}

/** Plays the same steps on a React project and on its migration, and stops at their first difference. */
export async function verify(folder: string, out: string, options: VerifyOptions = {}): Promise<Verdict> {
  checkScenario(options, 'verify')
  const { entry, runConfig, reference, onTrial } = options
  const choices = { entry, runConfig, base: openFolder(out).base }
  // One network serves every trial, so that no request to an allowed host is sent twice.
  const network = networkFor(options)
  const original = await originalOf(folder, { ...choices, reference })
  const browser = options.browser ?? (await launchBrowser())
  try {
    let setting = { ...original, clues: new Clues(folder), browser }
    let verdict = await compare(setting, out, options, network)
    if (verdict.blank && !/^(reference|esbuild)$/.test(original.witness.builtBy)) {
      const [crash] = [...verdict.originalErrors, ...verdict.sharedErrors]
      const failure = `Its build ${crash ? `threw ${crash}` : 'showed nothing.'}`
      setting = { ...setting, ...(await originalOf(folder, choices, failure)) }
      verdict = await compare(setting, out, options, network)
    }
    if (!verdict.difference || verdict.blank || !options.culprit) return verdict

    const again = { ...options, steps: verdict.steps, explore: 0, takesPictures: false, onStep: undefined }
    async function differs(other: string): Promise<boolean> {
      const { difference, failure } = await compare(setting, other, again, network)
      return Boolean(difference ?? failure)
    }
    const inquiry = { folder, options: choices, suspects: verdict.suspects, differs, onTrial }
    return { ...verdict, culprit: await findCulprit(inquiry, verdict.reached) }
  } finally {
    if (!options.browser) await browser.close()
  }
}
