import { BUDGET, verify, type Verdict, type VerifyOptions } from '../commands/verify/index.js'
import { readScenario } from '../commands/verify/scenario.js'
import { EvidenceFolder } from '../commands/verify/verdict/evidence-folder.js'
import { saveEvidence, type Evidence } from '../commands/verify/verdict/evidence.js'
import { describeVerdict, reachOf, type Paragraph } from '../commands/verify/verdict/words.js'
import { progressOn } from './progress.js'
import { coloursFor, printable, shellWord } from './terminal.js'

export interface VerifyFlags extends Pick<
  VerifyOptions,
  'explore' | 'budget' | 'seed' | 'reference' | 'allow' | 'har' | 'ignore' | 'entry' | 'runConfig' | 'culprit'
> {
  steps?: string
  evidence?: string
  minReach?: number
}

function shortfall(verdict: Verdict, minReach = 0): Paragraph[] {
  const reach = reachOf(verdict)
  if ((reach ?? 0) >= minReach) return []
  const text =
    reach === undefined
      ? 'The app has no tags, so --min-reach cannot be met.'
      : `${reach}% of the tags were reached, and --min-reach asks for ${minReach}%.`
  return [{ tone: 'bad', text }]
}

const whereToLook = ({ page, steps, screenshots }: Evidence, har?: string): string[] => [
  ...screenshots.map((file, index) => `${index ? '            ' : 'Screenshots:'} ${file}`),
  ...(steps ? [`Play it again with --steps ${shellWord(steps)}${har ? ` --har ${shellWord(har)}` : ''}`] : []),
  `Each step in pictures: ${page}`,
]

/** Gives the exit code. */
export async function verifyCommand(folder: string, out: string, flags: VerifyFlags): Promise<number> {
  const { steps: stepsFile, evidence, minReach, ...options } = flags
  const file = stepsFile ? readScenario(stepsFile) : {}
  const wanted = evidence === undefined ? undefined : EvidenceFolder.at(evidence, stepsFile ? [stepsFile] : [])
  const explore = flags.explore ?? (flags.budget === undefined ? file.explore : undefined)
  const budget = flags.budget ?? (file.steps ? 0 : BUDGET)
  const scenario = { ...file, seed: flags.seed ?? file.seed, ignore: [...(file.ignore ?? []), ...(flags.ignore ?? [])] }

  const progress = progressOn(process.stderr)
  const total = (scenario.steps?.length ?? 0) + (explore ?? budget)
  const verdict = await verify(folder, out, {
    ...options,
    ...scenario,
    explore,
    budget,
    takesPictures: true,
    onTrial: (step) => progress.show({ step, done: 0, total: 1 }),
    onStep(step, number, [reached, all]) {
      progress.show({
        step: `${all ? `${reached}/${all} tags ` : ''}${printable(JSON.stringify(step))}`,
        done: number - 1,
        total,
      })
    },
  }).finally(progress.clear)

  const { red, yellow, green } = coloursFor(process.stderr)
  const paint = { bad: red, doubtful: yellow, good: green }
  const paragraphs = [...describeVerdict(verdict), ...shortfall(verdict, minReach)]
  const lines = paragraphs.map(({ tone, text }) => (tone ? paint[tone](printable(text)) : printable(text)))
  console.error([...lines, ...whereToLook(saveEvidence(verdict, scenario, wanted), flags.har)].join('\n'))
  if (verdict.failure) return 2
  return paragraphs.some(({ tone }) => tone === 'bad') ? 1 : 0
}
