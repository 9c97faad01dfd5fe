import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { describeCoverage, describeDifference } from '../verify/describe.js'
import { verify, type Verdict, type VerifyOptions } from '../verify/index.js'
import { readScenario, SCENARIO_VERSION, type Scenario } from '../verify/scenario.js'
import { progressOn } from './progress.js'
import { coloursFor, printable } from './terminal.js'

export interface VerifyFlags extends Pick<
  VerifyOptions,
  'explore' | 'seed' | 'reference' | 'allow' | 'ignore' | 'entry' | 'runConfig'
> {
  steps?: string
  evidence?: string
}

const STEPS_TO_EXPLORE = 40

/** Writes the screenshots, and a steps file that leads to the difference again. Returns the lines that say where. */
function saveEvidence({ screenshots, steps }: Verdict, scenario: Scenario, wanted?: string): string[] {
  const folder = wanted ?? fs.mkdtempSync(path.join(os.tmpdir(), 'riot-migrate-verify-'))
  fs.mkdirSync(folder, { recursive: true })
  function save(name: string, content: string | Buffer): string {
    fs.writeFileSync(path.join(folder, name), content)
    return path.join(folder, name)
  }
  const replay = { version: SCENARIO_VERSION, ...scenario, steps, explore: 0 }
  return [
    `Screenshots: ${save('original.png', screenshots!.original)}`,
    `             ${save('migrated.png', screenshots!.migrated)}`,
    `Play it again with --steps ${save('steps.json', `${JSON.stringify(replay, null, 2)}\n`)}`,
  ]
}

/** Gives the exit code. */
export async function verifyCommand(folder: string, out: string, flags: VerifyFlags): Promise<number> {
  const { reference, allow, entry } = flags
  const file = flags.steps ? readScenario(flags.steps) : {}
  const explore = flags.explore ?? file.explore ?? (file.steps ? 0 : STEPS_TO_EXPLORE)
  const scenario = {
    ...file,
    explore,
    seed: flags.seed ?? file.seed,
    ignore: [...(file.ignore ?? []), ...(flags.ignore ?? [])],
  }

  const progress = progressOn(process.stderr)
  const total = (scenario.steps?.length ?? 0) + explore
  const verdict = await verify(folder, out, {
    ...scenario,
    reference,
    allow,
    entry,
    runConfig: flags.runConfig,
    onStep: (step, number) => progress.show({ step: printable(JSON.stringify(step)), done: number - 1, total }),
  }).finally(progress.clear)

  const { red, green } = coloursFor(process.stderr)
  const count = verdict.steps.length
  const lines = verdict.difference
    ? [red(printable(describeDifference(verdict))), ...saveEvidence(verdict, scenario, flags.evidence)]
    : verdict.blank
      ? [red('Nothing was proved: the original showed nothing. Check its errors, its first address and its requests.')]
      : [green(`No difference in ${count} ${count === 1 ? 'step' : 'steps'}.`)]
  console.error([...lines, ...describeCoverage(verdict).map(printable)].join('\n'))
  return verdict.difference || verdict.blank ? 1 : 0
}
