// Tries the app of one seed, and describes what went wrong with it.
import { format } from 'prettier'
import { Choices } from './choices.js'
import { appOf } from './grammar/app.js'
import { shrink } from './shrink.js'

const appFrom = (recipe) => appOf(new Choices(recipe))

/** A difference that the user was told of is no silent one. */
const isReported = ({ diagnostics }) => diagnostics.some(({ code }) => code === 'differs-from-react')

/** The outcome is `same`, `reported`, `differs`, `unsteady`, or `throws` if the original does. */
export async function trySeed(stage, seed) {
  const choices = Choices.fromSeed(seed)
  appOf(choices)
  const { recipe } = choices
  const result = await stage.compare(appFrom(recipe), { seed })
  const { difference, errors, migration, isUnsteady } = result
  const verdict = isReported(migration) ? 'reported' : 'differs'
  const outcome = errors?.length ? 'throws' : difference ? verdict : isUnsteady ? 'unsteady' : 'same'
  return { ...result, seed, recipe, outcome }
}

/** The smallest app that is found to differ in the same respect. */
export function shrunk(stage, failure, budget) {
  async function attempt(recipe, steps) {
    const result = await stage.compare(appFrom(recipe), { steps, isQuick: true })
    const isAlike = result.difference?.what === failure.difference.what && !result.errors?.length
    return isAlike && !isReported(result.migration) ? { ...failure, ...result, recipe } : undefined
  }
  return shrink(failure, { attempt, print: (recipe) => JSON.stringify(appFrom(recipe)), budget })
}

/** Each app's log, from just before the line at which they part. */
function excerptsOf([original, migrated]) {
  const same = original.findIndex((line, at) => line !== migrated[at])
  const start = Math.max(0, (same < 0 ? original.length : same) - 1)
  return [original, migrated].map((lines) =>
    lines
      .slice(start, start + 6)
      .join(' | ')
      .replaceAll('log: ', ''),
  )
}

export async function describe({ seed, recipe, steps, difference, logs }) {
  const { version, files } = appFrom(recipe)
  const code = await format(files['src/App.jsx'], { parser: 'babel', semi: false, singleQuote: true, printWidth: 120 })
  const { what, where } = difference
  const [original, migrated] = what === 'logs' ? excerptsOf(logs) : [difference.original, difference.migrated]
  return [
    `Seed ${seed}, React ${version}: ${what}${where ? ` at ${where}` : ''}`,
    `  original  ${original}`,
    `  migrated  ${migrated}`,
    `  steps     ${JSON.stringify(steps)}`,
    code,
  ].join('\n')
}
