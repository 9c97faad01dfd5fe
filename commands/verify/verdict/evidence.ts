// Writes what a run leaves to look at: the page with its pictures, and a steps file that plays the run again.
import { SCENARIO_VERSION, type Scenario } from '../scenario.js'
import { EvidenceFolder } from './evidence-folder.js'
import { verdictPage } from './page.js'
import type { Verdict } from '../index.js'

export interface Evidence {
  page: string
  steps?: string
  screenshots: string[]
}

export function saveEvidence(verdict: Verdict, scenario: Scenario, folder = EvidenceFolder.temporary()): Evidence {
  folder.clearPictures()
  const pictures = verdict.pictures.map(({ original, migrated }) => ({
    original: folder.savePicture(original),
    migrated: folder.savePicture(migrated),
  }))
  const replay = { version: SCENARIO_VERSION, ...scenario, steps: verdict.steps, explore: 0 }
  return {
    page: folder.save('verify.html', verdictPage(verdict, pictures)),
    steps: verdict.difference && folder.save('steps.json', `${JSON.stringify(replay, null, 2)}\n`),
    screenshots: Object.entries(verdict.screenshots ?? {}).map(([role, picture]) =>
      folder.save(`${role}.png`, picture),
    ),
  }
}
