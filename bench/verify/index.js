// Plants faults in migrated apps, one at a time, and counts those that `verify` finds with no steps given.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { migrate } from '../../dist/index.js'
import { launchBrowser } from '../../dist/commands/verify/browser.js'
import { BUDGET, verify } from '../../dist/commands/verify/index.js'
import { tagFiles } from '../../dist/commands/verify/tag-files.js'
import { faultsIn } from './faults.js'

const APPS = ['todos', 'library', 'table']
const { values, positionals } = parseArgs({
  options: { seed: { type: 'string', default: '1' } },
  allowPositionals: true,
})
const work = fs.mkdtempSync(path.join(os.tmpdir(), 'riot-migrate-bench-'))
const browser = await launchBrowser()
const results = []

async function measure(app) {
  const [folder, out] = [path.join(import.meta.dirname, '../../fixtures/apps', app), path.join(work, app)]
  const run = () => verify(folder, out, { budget: BUDGET, seed: Number(values.seed), browser })
  if (!(await migrate(folder, { out })).ok) throw new Error(`${app} does not migrate`)
  if ((await run()).difference) throw new Error(`${app} differs before any fault is planted`)
  for (const { file, text } of tagFiles(out).values()) {
    for (const fault of faultsIn(text)) {
      fs.writeFileSync(path.join(out, file), fault.text)
      const { difference, steps } = await run()
      const place = `${app}/${file}:${fault.line} ${fault.attribute}`
      results.push({ kind: fault.kind, place, isFound: Boolean(difference), steps: steps.length })
      console.error(`${place}: ${difference ? `found at step ${steps.length}` : 'missed'}`)
    }
    fs.writeFileSync(path.join(out, file), text)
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
