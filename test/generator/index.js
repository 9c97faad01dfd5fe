// The long run: `npm run generate -- --seeds 1000-1299`. See CONTRIBUTING.md.
import path from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import { launchBrowser } from '../../commands/verify/browser.ts'
import { removeTemporaryFolders } from '../support/apps.js'
import { Stage } from './stage.js'
import { describe, shrunk, trySeed } from './trial.js'

/** An app may loop for ever, as when a field takes the focus on each mount and is made anew on each focus. */
const PATIENCE = 60_000

const { values } = parseArgs({
  options: {
    seeds: { type: 'string', default: '1-100' },
    shrink: { type: 'string', default: '150' },
    tool: { type: 'string' },
  },
})

function seedsIn(text) {
  if (!/^\d+(-\d+)?(,\d+(-\d+)?)*$/.test(text)) throw new Error(`--seeds takes the form 1-100,250, and not ${text}`)
  return text.split(',').flatMap((range) => {
    const [first, last = first] = range.split('-').map(Number)
    return Array.from({ length: last - first + 1 }, (_, at) => first + at)
  })
}

const seeds = seedsIn(values.seeds)
const { migrate } = await import(values.tool ? pathToFileURL(path.resolve(values.tool)).href : '../../index.ts')
const browser = await launchBrowser()
const counts = { same: 0, reported: 0, differs: 0, unsteady: 0, throws: 0, stuck: 0 }
try {
  let stage = await Stage.open(browser, migrate)
  for (const seed of seeds) {
    const result = await Promise.race([trySeed(stage, seed), pause(PATIENCE, { outcome: 'stuck' }, { ref: false })])
    if (result.outcome === 'stuck') {
      await stage.close()
      stage = await Stage.open(browser, migrate)
    }
    counts[result.outcome]++
    if (result.outcome === 'differs') {
      const budget = Number(values.shrink)
      console.log(await describe(budget ? await shrunk(stage, result, budget) : result))
    } else if (result.outcome !== 'same') console.log(`Seed ${seed}: ${result.outcome} ${result.errors?.[0] ?? ''}`)
  }
} finally {
  await browser.close()
  removeTemporaryFolders()
}
console.log(
  `${seeds.length} apps: ${Object.entries(counts)
    .map(([outcome, count]) => `${count} ${outcome}`)
    .join(', ')}`,
)
process.exitCode = counts.differs ? 1 : 0
