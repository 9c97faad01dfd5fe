// Writes what a run leaves to look at: the page with its pictures, and a steps file that plays the run again.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { InputError } from '../../../core/diagnostics/input-error.js'
import type { Verdict } from '../index.js'
import { SCENARIO_VERSION, type Scenario } from '../scenario.js'
import { verdictPage } from './page.js'

const PICTURES = 'verify-pictures'

export interface Evidence {
  page: string
  steps?: string
  screenshots: string[]
}

/** Makes the folder before the run, so that a bad one costs no time. */
export function evidenceFolder(wanted: string): string {
  try {
    fs.mkdirSync(wanted, { recursive: true })
    fs.accessSync(wanted, fs.constants.W_OK)
    return wanted
  } catch (error) {
    throw new InputError(`Cannot write the evidence to ${wanted}: ${(error as Error).message}`)
  }
}

export function saveEvidence(verdict: Verdict, scenario: Scenario, wanted?: string): Evidence {
  const folder = wanted ?? fs.mkdtempSync(path.join(os.tmpdir(), 'riot-migrate-verify-'))
  function save(name: string, content: string | Buffer): string {
    fs.writeFileSync(path.join(folder, name), content)
    return path.join(folder, name)
  }
  fs.rmSync(path.join(folder, PICTURES), { recursive: true, force: true })
  fs.mkdirSync(path.join(folder, PICTURES))
  // Named by content, since most pictures have an equal.
  function savePicture(picture: Buffer): string {
    const name = `${PICTURES}/${createHash('sha256').update(picture).digest('hex').slice(0, 12)}.jpg`
    save(name, picture)
    return name
  }
  const pictures = verdict.pictures.map(({ original, migrated }) => ({
    original: savePicture(original),
    migrated: savePicture(migrated),
  }))
  const replay = { version: SCENARIO_VERSION, ...scenario, steps: verdict.steps, explore: 0 }
  return {
    page: save('verify.html', verdictPage(verdict, pictures)),
    steps: verdict.difference && save('steps.json', `${JSON.stringify(replay, null, 2)}\n`),
    screenshots: Object.entries(verdict.screenshots ?? {}).map(([role, picture]) => save(`${role}.png`, picture)),
  }
}
