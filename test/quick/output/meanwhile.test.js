import fs from 'node:fs'
import path from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import { update } from '../../../commands/update/index.ts'
import { migrate } from '../../../index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { placesOf } from '../../support/in-memory.js'
import { SMALL_APP, treeOf } from '../../support/trees.js'

const IN_PLACE = { target: 'react', inPlace: true, force: true }
const newApp = () => writeFiles(path.join(temporaryFolder(), 'app'), SMALL_APP)
const errorsOf = ({ diagnostics }) => placesOf({ diagnostics: diagnostics.filter((item) => item.severity === 'error') })

/** Calls `act` when the result is staged, which is after every check that the run itself can make. */
function whenStaged(act) {
  const rename = fs.renameSync
  vi.spyOn(fs, 'renameSync').mockImplementationOnce((...args) => {
    act()
    rename(...args)
  })
}

afterEach(() => vi.restoreAllMocks())

test.each([
  ['a sheet that is compiled, and stays', 'src/look.scss', (file) => fs.appendFileSync(file, 'b { top: 0 }')],
  ['a public file that is new', 'public/robots.txt', (file) => fs.writeFileSync(file, '')],
  ['a public file that is gone', 'public/logo.png', (file) => fs.rmSync(file)],
])('a change during the run stops it: %s', async (_, file, change) => {
  const folder = newApp()
  let expected
  function onProgress({ step }) {
    if (step !== 'check') return
    change(path.join(folder, file))
    expected = treeOf(folder)
  }
  expect(errorsOf(await migrate(folder, { ...IN_PLACE, onProgress }))).toEqual([`${file} changed-during-run`])
  expect(treeOf(folder)).toEqual(expected)
})

test("a log, an editor's backup and a save that changes nothing do not stop it", async () => {
  const folder = newApp()
  const files = { 'debug.log': '', 'src/.index.ts.swp': '', 'src/index.ts': SMALL_APP['src/index.ts'] }
  const { ok } = await migrate(folder, { ...IN_PLACE, onProgress: () => writeFiles(folder, files) })
  expect(ok).toBe(true)
})

test.each(['src/index.ts', 'src/index.js'])('a save of %s at the last moment undoes the landing', async (file) => {
  const folder = newApp()
  const expected = { ...treeOf(folder), [file]: 'mine' }
  whenStaged(() => writeFiles(folder, { [file]: 'mine' }))
  expect(errorsOf(await migrate(folder, IN_PLACE))).toEqual([`${path.join(folder, file)} changed-during-run`])
  expect(treeOf(folder)).toEqual(expected)
})

test('update and --force keep a save of the last moment too', async () => {
  const folder = newApp()
  const { out } = await migrate(folder, { target: 'react' })
  writeFiles(folder, { 'src/sum é.js': 'export const total = 2\n' })
  whenStaged(() => fs.appendFileSync(path.join(out, 'src/sum é.js'), '// mine\n'))
  const forced = await migrate(folder, { target: 'react', force: true })
  expect(errorsOf(forced)).toEqual([`${path.join(out, 'src/sum é.js')} changed-during-run`])
  expect(treeOf(out)['src/sum é.js']).toContain('// mine')

  writeFiles(out, { 'src/added.js': 'export const a = 1\n' })
  whenStaged(() => writeFiles(out, { 'src/added.js': 'export const a = 2\n' }))
  expect(errorsOf(await update(out))).toEqual([`${path.join(out, 'src/added.js')} changed-during-run`])
  expect(treeOf(out)['src/added.js']).toBe('export const a = 2\n')
})

test.each([IN_PLACE, { target: 'react' }])('of two runs at once, one lands whole: %o', async (options) => {
  const [folder, alone] = [newApp(), newApp()]
  const runs = await Promise.allSettled(['iife', 'pods'].map((modules) => migrate(folder, { ...options, modules })))
  const landed = runs.flatMap(({ value }) => (value?.ok ? value : []))
  expect(landed).toHaveLength(1)
  const { out } = await migrate(alone, { ...options, modules: landed[0].options.modules })
  expect(treeOf(landed[0].out)).toEqual(treeOf(out))
})

test('after a run in place, the changes and the diff still show what was there', async () => {
  const folder = newApp()
  const { diff } = await migrate(folder, { ...IN_PLACE, dryRun: true })
  const expected = Buffer.from(diff()).toString('latin1')
  const migration = await migrate(folder, IN_PLACE)
  expect(Buffer.from(migration.diff()).toString('latin1')).toBe(expected)
  for (const { from, before } of migration.changes.filter((change) => change.from))
    expect(Buffer.from(before())).toEqual(Buffer.from(SMALL_APP[from]))
})
