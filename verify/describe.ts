import type { Verdict } from './index.js'

const MOST_CHARACTERS = 300

/** Long values are cut around the place where they part. */
function excerpts(left: string, right: string): string[] {
  let same = 0
  while (same < left.length && left[same] === right[same]) same++
  const start = Math.max(left.length, right.length) > MOST_CHARACTERS ? Math.max(0, same - 40) : 0
  const end = start + MOST_CHARACTERS
  return [left, right].map((text) => (start ? '…' : '') + text.slice(start, end) + (text.length > end ? '…' : ''))
}

/** What differs, where, and the steps that lead to it. */
export function describeDifference({ difference, steps, tagFile }: Verdict): string {
  if (!difference) return ''
  const { what, where, tag } = difference
  const [original, migrated] = excerpts(difference.original, difference.migrated)
  return [
    `The apps differ ${steps.length ? `after step ${steps.length}` : 'as soon as they load'}: ${what}`,
    ...(where ? [`  at        ${where}`] : []),
    ...(tag ? [`  in tag    <${tag}>${tagFile ? ` (${tagFile})` : ''}`] : []),
    `  original  ${original}`,
    `  migrated  ${migrated}`,
    ...(steps.length ? ['Steps:'] : []),
    ...steps.map((step, index) => `  ${index + 1}. ${JSON.stringify(step)}`),
  ].join('\n')
}

const MOST_NAMES = 12

const listOf = (names: string[]): string =>
  names.slice(0, MOST_NAMES).join(', ') + (names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '')

/** How much the run proves: the components that it reached, and what may have kept it from the others. */
export function describeCoverage({ reached, unreached, blockedHosts, sharedErrors }: Verdict): string[] {
  const total = reached.length + unreached.length
  return [
    total > 0 && `Reached ${reached.length} of ${total} components.`,
    unreached.length > 0 && `Not reached: ${listOf(unreached)}.`,
    blockedHosts.length > 0 && `Blocked: ${listOf(blockedHosts)}. Give canned replies with --steps, or use --allow.`,
    ...[...new Set(sharedErrors)].slice(0, MOST_NAMES).map((error) => `Both apps threw ${error}`),
  ].filter((line) => line !== false)
}
