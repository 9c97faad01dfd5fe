// The short run of test/generator/. `npm run generate` is the long one.
import fs from 'node:fs'
import path from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { writeFiles } from '../../support/apps.js'
import { sharedBrowser } from '../../support/browser.js'
import { Stage } from '../../generator/stage.js'
import { describe, shrunk, trySeed } from '../../generator/trial.js'

const SEEDS = Array.from({ length: 24 }, (_, at) => at + 1)

const stages = []
async function stageFor(tool) {
  stages.push(await Stage.open(await sharedBrowser(), tool))
  return stages.at(-1)
}
afterAll(() => Promise.all(stages.map((stage) => stage.close())))

let shared
test.each(SEEDS)('the generated app of seed %i does what it does under React', async (seed) => {
  const result = await trySeed(await (shared ??= stageFor(migrate)), seed)
  if (result.outcome === 'differs') expect.fail(await describe(result))
  expect(result.outcome).not.toBe('throws')
})

test('a fault of the migration is found, and its app is shrunk to what shows it', async () => {
  async function withDeafButtons(folder, options) {
    const migration = await migrate(folder, options)
    const page = fs.readFileSync(path.join(options.out, 'index.html'), 'utf8')
    const script = "<script>addEventListener('click', (event) => event.stopPropagation(), true)</script>"
    writeFiles(options.out, { 'index.html': page.replace('</head>', `${script}</head>`) })
    return migration
  }
  const stage = await stageFor(withDeafButtons)
  const failure = await trySeed(stage, 3)
  expect(failure.outcome).toBe('differs')
  const smallest = await shrunk(stage, failure, 12)
  expect(smallest.steps).toEqual([{ click: expect.any(String) }])
  expect((await describe(smallest)).length).toBeLessThan((await describe(failure)).length / 2)
})
