// Says what a run has proved, what it has not, and what to do about that.
import { counted } from '../../../core/diagnostics/print.js'
import type { Verdict } from '../index.js'
import type { Handler } from '../reach.js'
import { describeCulprit, describeWitness, hintAtChance } from './advice.js'
import { describeDifference } from './difference.js'

const MOST_NAMES = 12
/** A pass below either share is thin. */
const ENOUGH = { tags: 90, handlers: 75 }
const GIVE_REPLIES =
  'Save the requests of a session as a HAR file and pass it with --har, or name the host with --allow.'

export interface Paragraph {
  tone?: 'bad' | 'doubtful' | 'good'
  text: string
}

const listOf = (names: string[]): string =>
  names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '')

const unique = (names: string[]): string[] => [...new Set(names)]

/** In whole per cent, never rounded up. Nothing if the app has no tags. */
export function reachOf({ reached, unreached }: Verdict): number | undefined {
  const all = reached.length + unreached.length
  return all ? Math.floor((100 * reached.length) / all) : undefined
}

export const notRun = ({ handlers }: Verdict): Handler[] => handlers.filter(({ hasRun }) => !hasRun)

export const describeHandler = ({ name, element, tag }: Handler): string =>
  `${name} of ${element}${tag ? ` in <${tag}>` : ''}`

function figures(verdict: Verdict): string {
  const { reached, unreached, handlers, unanswered, sharedErrors } = verdict
  const reach = reachOf(verdict)
  return [
    ...(reach === undefined
      ? []
      : [`${reached.length} of ${counted(reached.length + unreached.length, 'tag')} reached (${reach}%)`]),
    `${handlers.length - notRun(verdict).length} of ${counted(handlers.length, 'handler')} run`,
    `${counted(unanswered.length, 'request')} without a reply`,
    `${counted(unique(sharedErrors).length, 'error')} on both sides`,
  ].join(', ')
}

function isThin(verdict: Verdict): boolean {
  const { handlers, unanswered, sharedErrors } = verdict
  const fewHandlers = 100 * (handlers.length - notRun(verdict).length) < ENOUGH.handlers * handlers.length
  return (reachOf(verdict) ?? 100) < ENOUGH.tags || fewHandlers || unanswered.length + sharedErrors.length > 0
}

/** What is wrong with the original itself, which no change to the migrated app can mend. */
function originalTrouble(verdict: Verdict): string | undefined {
  const { blank, unanswered, blockedHosts, difference } = verdict
  const [error] = [...verdict.originalErrors, ...(blank ? verdict.sharedErrors : [])]
  const missing = verdict.missingInOriginal.filter((address) => /\.m?js(\?|$)/.test(address))
  if (!blank && !error)
    return difference && verdict.isUnsteady
      ? 'The original did not do the same when the steps were played again, so this may be no fault of the migration. ' +
          'If an attribute varies, leave it out with --ignore.'
      : undefined
  const what = [error && `threw ${error}`, blank && 'showed nothing'].filter(Boolean).join(', and ')
  const advice = missing.length
    ? `It could not load ${listOf(missing)}. ${blockedHosts.length ? 'Name the host with --allow.' : 'Pass your own build with --reference.'}`
    : unanswered.length
      ? `It got no reply to ${listOf(unanswered)}. ${GIVE_REPLIES}`
      : error
        ? 'If it needs settings, add them to its .env and migrate again. If your own build does not throw, pass that with --reference.'
        : 'If it lives at another address, give that as "start" in a steps file. If your own build shows it, pass that with --reference.'
  return `${blank ? 'Nothing was proved: the' : 'The'} original ${what}.\n${advice}`
}

function gaps(verdict: Verdict): string[] {
  const { unreached, unanswered, blockedHosts, sharedErrors, passing, varying } = verdict
  return [
    unreached.length > 0 && `Not reached: ${listOf(unreached)}.`,
    notRun(verdict).length > 0 && `Not run: ${listOf(unique(notRun(verdict).map(describeHandler)))}.`,
    unanswered.length > 0 && `No reply: ${listOf(unanswered)}.`,
    blockedHosts.length > 0 && `Blocked: ${listOf(blockedHosts)}.`,
    ...unique(sharedErrors)
      .slice(0, MOST_NAMES)
      .map((error) => `Both apps threw ${error}`),
    varying.length > 0 && `Not compared, since the original differs from itself there: ${listOf(unique(varying))}.`,
    passing > 0 && `${counted(passing, 'difference')} did not show again when the steps were played once more.`,
  ].filter((line) => line !== false)
}

function nextStep({ unanswered, sharedErrors, ranOut, steps, witness }: Verdict): string {
  if (sharedErrors.length && witness.emptied?.length)
    return `Install a polyfill of ${listOf(witness.emptied)}, and migrate again.`
  if (unanswered.length) return GIVE_REPLIES
  if (sharedErrors.length) return 'Mend what both apps threw, since that may hide the screens behind it.'
  if (ranOut) return `Exploring was still getting further. Let it go on with --budget ${steps.length * 2}.`
  return 'Write the steps that lead to what was left, such as logging in, and pass them with --steps and --budget.'
}

/** The verdict, with the most important first. */
export function describeVerdict(verdict: Verdict): Paragraph[] {
  const { difference, failure, blank, steps } = verdict
  const bad = [originalTrouble(verdict), failure, describeDifference(verdict)].flatMap((text): Paragraph[] =>
    text ? [{ tone: 'bad', text }] : [],
  )
  const plain = (texts: (string | undefined)[]): Paragraph[] => texts.flatMap((text) => (text ? { text } : []))
  const advice = plain([hintAtChance(verdict), describeCulprit(verdict)])
  const witness = plain(describeWitness(verdict))
  if (difference || failure || blank)
    return [...bad, ...advice, { text: `Up to there: ${figures(verdict)}.` }, ...witness]
  const headline = `No difference in ${counted(steps.length, 'step')}: ${figures(verdict)}.`
  const rest = [...plain(gaps(verdict)), ...witness]
  return isThin(verdict)
    ? [{ tone: 'doubtful', text: `A thin pass. ${headline}` }, ...rest, { text: `Next: ${nextStep(verdict)}` }]
    : [{ tone: 'good', text: headline }, ...rest]
}
