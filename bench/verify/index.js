// Plants faults in migrated apps, one at a time, and counts those that `verify` finds with no steps given.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { migrate } from '../../dist/index.js'
import { launchBrowser } from '../../dist/commands/verify/browser.js'
import { BUDGET, verify } from '../../dist/commands/verify/index.js'
import { faultsIn } from './faults.js'

const APPS = ['todos', 'library', 'table']
const { values, positionals } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    budget: { type: 'string', default: String(BUDGET) },
    sample: { type: 'string' },
    'run-config': { type: 'boolean' },
  },
  allowPositionals: true,
})
const work = fs.mkdtempSync(path.join(os.tmpdir(), 'riot-migrate-bench-'))
const browser = await launchBrowser()
const results = []

/** So many of the faults, at even distances. */
function sampleOf(faults, count = faults.length) {
  return faults.filter(
    (_, at) => Math.floor(((at + 1) * count) / faults.length) > Math.floor((at * count) / faults.length),
  )
}

/** `app` is one of fixtures/apps/, or the path of any project. */
async function measure(app) {
  const folder = APPS.includes(app) ? path.join(import.meta.dirname, '../../fixtures/apps', app) : path.resolve(app)
  const [name, runConfig] = [path.basename(folder), values['run-config']]
  const out = path.join(work, name)
  const run = () =>
    verify(folder, out, { budget: Number(values.budget), seed: Number(values.seed), runConfig, browser })
  if (!(await migrate(folder, { out, runConfig })).ok) throw new Error(`${app} does not migrate`)
  const { difference, reached, files } = await run()
  if (difference) throw new Error(`${app} differs before any fault is planted`)
  const faults = Object.entries(files).flatMap(([tag, file]) => {
    const whole = file.endsWith('.riot') ? fs.readFileSync(path.join(out, file), 'utf8') : undefined
    return whole ? faultsIn(whole).map((fault) => ({ ...fault, file, whole, isReached: reached.includes(tag) })) : []
  })
  for (const { kind, file, line, attribute, text, whole, isReached } of sampleOf(faults, values.sample)) {
    // The same seed gives the same steps, so a tag that they did not reach needs no run.
    fs.writeFileSync(path.join(out, file), text)
    const verdict = isReached ? await run() : undefined
    fs.writeFileSync(path.join(out, file), whole)
    const place = `${name}/${file}:${line} ${attribute}${isReached ? '' : ', in a tag that was not reached'}`
    results.push({ kind, place, isFound: Boolean(verdict?.difference), steps: verdict?.steps.length })
    console.error(`${place}: ${verdict?.difference ? `found at step ${verdict.steps.length}` : 'missed'}`)
  }
}

try {
  for (const app of positionals.length ? positionals : APPS) await measure(app)
} finally {
  await browser.close()
  fs.rmSync(work, { recursive: true })
}

function row(label, planted) {
  const found = planted.filter(({ isFound }) => isFound).map(({ steps }) => steps)
  const median = found.toSorted((a, b) => a - b)[found.length >> 1]
  return `| ${label} | ${planted.length} | ${found.length} (${Math.floor((100 * found.length) / planted.length)}%) | ${median} |`
}
console.log('| Fault | Planted | Found | Median step |\n| --- | --: | --: | --: |')
for (const kind of new Set(results.map((result) => result.kind)))
  console.log(
    row(
      kind,
      results.filter((result) => result.kind === kind),
    ),
  )
console.log(row('all', results))
for (const { place, isFound } of results) if (!isFound) console.log(`Missed: ${place}`)
