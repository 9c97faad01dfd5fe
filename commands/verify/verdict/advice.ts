// Says who is at fault for a difference, and how far the original can be trusted.
import type { Verdict } from '../index.js'

const COMMENT = '// riot-migrate: compat'
const MOST_COMPONENTS = 6
/** A word of some length with a digit in it. */
const RANDOM_WORD = /(?=[\w-]*\d)[\w-]{6,}/g

export function describeCulprit({ culprit }: Verdict): string | undefined {
  if (!culprit) return undefined
  if (culprit.kind === 'result')
    return 'A new migration does not have this difference. It comes from an edit of the result, or from the release or the options that made it.'
  if (culprit.kind === 'none') return 'It stays with every component compat, so no comment removes it.'
  if (culprit.kind !== 'components' || culprit.components.length > MOST_COMPONENTS)
    return 'No one component is at fault. Migrating with --compat removes the difference.'
  const places = culprit.components.map(({ name, tag, file, line }) => `${name}, <${tag}>, at ${file}:${line}`)
  const [them, their] = places.length > 1 ? ['these', 'their definitions'] : ['it', 'its definition']
  return [
    `At fault: ${places.join('; ')}.`,
    `With ${them} compat, the steps show no difference. Put this line above ${their}, and migrate again:`,
    `  ${COMMENT}`,
  ].join('\n')
}

export function hintAtChance({ difference }: Verdict): string | undefined {
  if (!difference) return undefined
  const [original, migrated] = [difference.original, difference.migrated].map((text) =>
    text.replace(RANDOM_WORD, '…').split(/[\s"]/).sort().join(),
  )
  if (original !== migrated || difference.original === difference.migrated) return undefined
  const attribute = /^attribute (\S+)/.exec(difference.what)?.[1]
  const remedy = attribute ? ` If they are, leave them out with --ignore ${attribute}.` : ''
  return `These look like random ids. Both apps get the same random numbers, but may draw more or fewer of them.${remedy}`
}

export function describeWitness({ witness: { builtBy, unused, emptied = [] } }: Verdict): string[] {
  if (builtBy === 'reference') return []
  if (builtBy !== 'esbuild') return [`The original was built by the project's own ${builtBy}.`]
  const canRun = unused && !unused.failure
  return [
    ...(unused?.failure ? [`The project's own ${unused.name} failed: ${unused.failure}`] : []),
    ...emptied.map((name) => `The original imports ${name} of Node.js, which was left empty in it too.`),
    'Both sides share how the page, aliases, environment and sheets were read, so a fault there cannot show. ' +
      (canRun
        ? `With --run-config, ${unused.name} builds the original.`
        : 'A build of your own, as --reference, shares nothing.'),
  ]
}
