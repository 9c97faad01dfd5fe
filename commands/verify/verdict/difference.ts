import type { Verdict } from '../index.js'

const MOST_CHARACTERS = 300
const MOST_STEPS = 20

/** Long values are cut around the place where they part. */
function excerpts(left: string, right: string): string[] {
  let same = 0
  while (same < left.length && left[same] === right[same]) same++
  const start = Math.max(left.length, right.length) > MOST_CHARACTERS ? Math.max(0, same - 40) : 0
  const end = start + MOST_CHARACTERS
  return [left, right].map((text) => (start ? '…' : '') + text.slice(start, end) + (text.length > end ? '…' : ''))
}

/** What differs, where, and the steps that lead to it. */
export function describeDifference({ difference, steps, files }: Verdict): string {
  if (!difference) return ''
  const { what, where, tag } = difference
  const [original, migrated] = excerpts(difference.original, difference.migrated)
  return [
    `The apps differ ${steps.length ? `after step ${steps.length}` : 'as soon as they load'}: ${what}`,
    ...(where ? [`  at        ${where}`] : []),
    ...(tag ? [`  in tag    <${tag}>${files[tag] ? ` (${files[tag]})` : ''}`] : []),
    `  original  ${original}`,
    `  migrated  ${migrated}`,
    ...(steps.length ? [steps.length > MOST_STEPS ? 'The last steps:' : 'Steps:'] : []),
    ...steps.map((step, index) => `  ${index + 1}. ${JSON.stringify(step)}`).slice(-MOST_STEPS),
  ].join('\n')
}
