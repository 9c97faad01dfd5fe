// A result keeps its own runtime, or gets today's whole.
import { expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { writeFiles } from '../../support/apps.js'
import { editFiles } from '../../support/notes.js'
import { releasedResult } from '../../support/released.js'
import { appendTo, NOTHING_TO_DO, readIn, removeIn, updated } from '../../support/results.js'
import { treeOf } from '../../support/trees.js'

const RECORD = 'runtime/riot-migrate.json'
const tagWith = (line) => `<new-note>\n  <script>\n    ${line}\n    export default {}\n  </script>\n</new-note>\n`
const FOCUSING = { 'src/new-note.riot': tagWith('const { autofocus } = App.runtime.autofocus') }
const helpersOf = (tree) => Object.entries(tree).filter(([file]) => /^runtime\/\w+\/.*\.js$/.test(file))

test.each(['plain', 'compat', 'islands'].flatMap((kind) => [`${kind}-iife`, `${kind}-pods`]))(
  'update takes a new tag into %s of the last release, and leaves its runtime alone',
  async (name) => {
    const folder = writeFiles(releasedResult(`d3fb590/${name}`), { 'src/new-note.riot': '<new-note>Hi</new-note>\n' })
    expect(await updated(folder)).toEqual({ codes: ['other-runtime'], changed: ['index.html'] })
  },
)

test('a helper that the result lacks brings all of the runtime, and an edited one is kept beside it', async () => {
  const folder = writeFiles(releasedResult('d3fb590/plain-iife'), FOCUSING)
  appendTo(folder, 'runtime/plugins/style.js', '// mine\n')
  writeFiles(folder, { 'runtime/plugins/own.js': ';(function () {\n  App.runtime.own = 1\n})()\n' })
  const before = treeOf(folder)
  expect((await updated(folder)).codes).toEqual(['edited-output', 'runtime-upgraded'])

  const after = treeOf(folder)
  const recorded = Object.keys(JSON.parse(after[RECORD]).hashes)
  expect(helpersOf(after).flatMap(([file]) => (recorded.includes(file) ? [] : file))).toEqual([
    'runtime/plugins/own.js',
  ])
  expect(after['runtime/plugins/style.js']).not.toContain('// mine')
  expect(after['runtime/plugins/style.js.edited']).toBe(before['runtime/plugins/style.js'])
  expect(after['vendor/riot.min.js']).not.toBe(before['vendor/riot.min.js'])
  for (const file of ['src/index.js', 'src/app-packing.riot', 'vendor/redux.js']) expect(after[file]).toBe(before[file])
  expect(await updated(folder, { upgrade: true })).toEqual(NOTHING_TO_DO)
})

test("the app's settings outlast an upgrade, and where nothing was recorded every old helper is kept", async () => {
  const folder = editFiles(releasedResult('d3fb590/compat-pods'), [
    ['runtime/settings.js', 'reactVersion = 19', 'reactVersion = 16'],
    ['runtime/plugins/queue.js', 'alwaysBatch = true', 'alwaysBatch = false'],
  ])
  removeIn(folder, '.riot-migrate.json')
  const before = treeOf(folder)
  expect((await updated(folder, { upgrade: true })).codes).toEqual(['kept-aside', 'kept-aside', 'runtime-upgraded'])
  expect(readIn(folder, 'runtime/settings.js')).toMatch(/reactVersion = 16[^]*alwaysBatch = false/)
  const after = treeOf(folder)
  for (const [file, text] of helpersOf(before)) expect(after[`.riot-migrate-kept/${file}.old`], file).toBe(text)
})

test('an edit stays known through other updates, until the next upgrade', async () => {
  const folder = releasedResult('d3fb590/plain-iife')
  await updated(folder, { upgrade: true })
  appendTo(folder, 'runtime/plugins/style.js', '// mine\n')
  expect((await updated(writeFiles(folder, FOCUSING))).codes).toEqual([])
  expect(readIn(folder, 'runtime/plugins/style.js')).toContain('// mine')
  writeFiles(folder, { [RECORD]: JSON.stringify({ ...JSON.parse(readIn(folder, RECORD)), version: 'another' }) })
  expect((await updated(folder, { upgrade: true })).codes).toEqual(['edited-output', 'runtime-upgraded'])
})

test('an app that reads what the user had added to a helper is not upgraded', async () => {
  const folder = editFiles(releasedResult('d3fb590/plain-iife'), [
    ['runtime/plugins/text.js', 'text = { ', 'text = { mine: 1, '],
  ])
  writeFiles(folder, { 'src/new-note.riot': tagWith('const { mine } = App.runtime.text') })
  expect((await updated(folder)).codes).toEqual(['other-runtime'])
  const before = treeOf(folder)
  expect((await updated(folder, { upgrade: true })).codes).toContain('lost-helper')
  expect(treeOf(folder)).toEqual(before)
})

test('a single transform that has to vendor Riot upgrades too', async () => {
  const folder = releasedResult('d3fb590/plain-pods')
  removeIn(folder, 'vendor/riot.min.js')
  const { diagnostics } = await migrate(folder, { transforms: ['script-tags'], inPlace: true, force: true })
  expect(diagnostics.map(({ code }) => code)).toEqual(['runtime-upgraded'])
  expect(await updated(folder)).toEqual(NOTHING_TO_DO)
})

test("the first release's runtime gets no helper of today, and no upgrade", async () => {
  const folder = releasedResult('41e0a80/migrated')
  expect(await updated(folder)).toEqual(NOTHING_TO_DO)
  expect(await updated(folder, { upgrade: true })).toEqual({ codes: ['older-runtime'], changed: [] })
  expect(await updated(writeFiles(folder, FOCUSING))).toMatchObject({ codes: ['older-runtime'], changed: [] })
})
