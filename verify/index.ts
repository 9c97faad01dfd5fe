import type { Browser } from 'playwright-core'
import { openFolder } from '../site/folder.js'
import { launchBrowser } from './browser.js'
import { bundleOriginal } from './original/index.js'
import { reachOf, tagFiles, type Reach } from './reach.js'
import { checkScenario } from './scenario.js'
import { runSideBySide, type Outcome, type Plan } from './session.js'

export interface VerifyOptions extends Plan {
  /** A folder with the user's own build of the original, which is then not bundled. */
  reference?: string
  entry?: string
  runConfig?: boolean
  /** A browser to use and leave open. */
  browser?: Browser
}

export interface Verdict extends Omit<Outcome, 'mounted'>, Reach {
  /** The file of the tag that the difference is in. */
  tagFile?: string
}

/** Plays the same steps on a React project and on its migration, and stops at their first difference. */
export async function verify(folder: string, out: string, options: VerifyOptions = {}): Promise<Verdict> {
  checkScenario(options, 'verify')
  const migrated = openFolder(out)
  const original = options.reference
    ? openFolder(options.reference)
    : await bundleOriginal(folder, { entry: options.entry, runConfig: options.runConfig, base: migrated.base })
  const browser = options.browser ?? (await launchBrowser())
  try {
    const { mounted, ...outcome } = await runSideBySide(browser, { original, migrated }, options)
    const tags = tagFiles(out)
    return { ...outcome, ...reachOf([...tags.keys()], mounted), tagFile: tags.get(outcome.difference?.tag ?? '') }
  } finally {
    if (!options.browser) await browser.close()
  }
}
