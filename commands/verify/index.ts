import type { Browser } from 'playwright-core'
import { openFolder } from '../site/folder.js'
import { launchBrowser } from './browser.js'
import { Clues } from './clues/index.js'
import { Explorer } from './explore/explorer.js'
import { Archive } from './har.js'
import { Network } from './network.js'
import { bundleOriginal } from './original/index.js'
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
  /** Takes both screenshots after each step. */
  takesPictures?: boolean
  /** A browser to use and leave open. */
  browser?: Browser
  onStep?: (step: Step, number: number, tags: [reached: number, all: number]) => void
}

export interface Verdict extends Outcome, Coverage {
  /** The file of each tag. */
  files: Record<string, string>
  blockedHosts: string[]
  /** The original's requests for data that got no reply. */
  unanswered: string[]
  /** Whether exploring was still getting further when the budget ended. */
  ranOut: boolean
}

/** Plays the same steps on a React project and on its migration, and stops at their first difference. */
export async function verify(folder: string, out: string, options: VerifyOptions = {}): Promise<Verdict> {
  checkScenario(options, 'verify')
  const { steps = [], explore, budget, seed = 1, ignore = [], entry, runConfig } = options
  const migrated = openFolder(out)
  const network = new Network(
    options.api,
    options.allow,
    options.har === undefined ? undefined : new Archive(options.har),
  )
  const original = options.reference
    ? openFolder(options.reference)
    : await bundleOriginal(folder, { entry, runConfig, base: migrated.base })
  const tags = tagFiles(out)
  const [reach, clues] = [new Reach(tags), new Clues(folder)]
  const explorer = new Explorer(
    seed,
    explore === undefined && budget ? { budget } : { count: explore ?? 0 },
    clues,
    reach,
  )
  const onStep = (step: Step, number: number): void => options.onStep?.(step, number, reach.tagCounts)

  const browser = options.browser ?? (await launchBrowser())
  try {
    const start = options.start ?? migrated.base
    const stage = { browser, sites: { original, migrated }, network, seed, start, ignore, isCounted: clues.isCounted }
    const outcome = await new Session(
      stage,
      { steps, explorer, onStep, takesPictures: options.takesPictures },
      reach,
    ).run()
    return {
      ...outcome,
      ...reach.coverage,
      files: Object.fromEntries([...tags].map(([name, { file }]) => [name, file])),
      blockedHosts: [...network.blocked].sort(),
      unanswered: [...network.unanswered].sort(),
      ranOut: explorer.ranOut,
    }
  } finally {
    if (!options.browser) await browser.close()
  }
}
