// Every ordered pair of transforms: the result runs as the original does, or the second step refuses and writes nothing.
import { beforeAll, expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { passes } from '../../../commands/migrate/passes.ts'
import { layOutApp } from '../../support/apps.js'
import { expectSameSites, migrateApp } from '../../support/same-behaviour.js'
import { treeOf } from '../../support/trees.js'
import { onVite } from '../../support/workspace-apps.js'

const NAMES = passes.filter(({ summary }) => summary).map(({ name }) => name)
const PLAN = {
  steps: [{ click: 'button' }, { click: 'button >> nth=1' }],
  api: { 'GET /api/count': { json: 3 } },
}
const APP = {
  ...onVite(),
  'src/reducer.ts': `const START = { count: 0 }
const next = (state: typeof START, count: number) => ({ ...state, count })
export default (state = 0, action: any): number => next(START, action.type === 'add' ? state + action.count : state).count
`,
}
delete APP['src/reducer.js']

const step = (folder, ...transforms) => migrate(folder, { transforms, inPlace: true, force: true })

/** Besides script-tags, which takes no modules. */
const REFUSED = {
  'jsx-to-riot': ['thunks-to-store'],
  'imports-to-iife': ['jsx-to-riot', 'imports-to-pods'],
  'imports-to-pods': ['jsx-to-riot', 'imports-to-iife'],
}

let whole
beforeAll(async () => {
  whole = await migrateApp(APP)
  await expectSameSites(whole.folder, whole.out, PLAN)
})

const checked = new Set()

/** A project that still has its bundler is bundled. One that has left it, or has tags, takes the steps that remain. */
async function expectToRun(folder, done) {
  const tree = JSON.stringify(treeOf(folder))
  if (checked.has(tree)) return
  checked.add(tree)
  const linking = done.find((name) => /^imports-to-(iife|pods)$/.test(name))
  const hasTags = tree.includes('.riot"')
  if (!linking && !hasTags) return expectSameSites(folder, whole.out, PLAN)
  const rest = await step(
    folder,
    ...(hasTags ? [] : ['jsx-to-create-element']),
    linking ?? 'imports-to-iife',
    'script-tags',
  )
  expect(rest.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
  const again = JSON.stringify(treeOf(folder))
  if (again === tree || !checked.has(again)) await expectSameSites(whole.folder, folder, PLAN)
  checked.add(again)
}

test.each(NAMES)('%s, and then each other one', { timeout: 600_000 }, async (first) => {
  const start = layOutApp(APP)
  const done = (await step(start, first)).ok ? [first] : []
  const [before, refused] = [treeOf(start), []]
  for (const second of NAMES.filter((name) => name !== first)) {
    const folder = layOutApp(start)
    const { ok, diagnostics } = await step(folder, second)
    if (ok) await expectToRun(folder, [...done, second])
    else expect(treeOf(folder), second).toEqual(before)
    if (!ok) refused.push(`${second} ${diagnostics[0].code}`)
  }
  const expected = [...(REFUSED[first] ?? []).map((name) => `${name} wrong-order`), 'script-tags still-a-module']
  expect(refused).toEqual(first === 'script-tags' ? [] : expected)
})
