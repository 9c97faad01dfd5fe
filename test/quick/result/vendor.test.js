// `vendor/` follows what is installed and what is used, and loses no edit.
import fs from 'node:fs'
import path from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { buildSite } from '../../../commands/build/index.ts'
import { migrate } from '../../../index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { editFiles } from '../../support/notes.js'
import { releasedResult } from '../../support/released.js'
import {
  appendTo,
  BARE_APP,
  builtText,
  copyOf,
  inPlaceResult,
  NOTHING_TO_DO,
  packageFiles,
  readIn,
  removeIn,
  updated,
} from '../../support/results.js'

const manifest = (more) =>
  JSON.stringify({ dependencies: { react: '19', 'react-scripts': '5', shim: '1', marks: '^1.0.0', ...more } })
const marks = (version) =>
  packageFiles('marks', version, `export { clean } from 'soap'; export const own = 'marks-${version}'`, {
    dependencies: { soap: '*' },
  })
const soap = (version) => packageFiles('soap', version, `export const clean = () => 'soap-${version}'`)
const vendorOf = (folder) => fs.readdirSync(path.join(folder, 'vendor'))
const MANIFEST = 'vendor/riot-migrate.json'

let result
beforeAll(async () => {
  result = await inPlaceResult({
    ...marks('1.0.0'),
    ...soap('2.0.0'),
    ...packageFiles('shim', '1.0.0', 'window.shimmed = 1'),
    'package.json': manifest(),
    'src/index.js': "import 'shim'\nimport './name'\n",
    'src/name.js': "import { clean, own } from 'marks'\nconsole.log(clean(), own)\n",
  })
})

test.each([
  ['a package', marks('1.4.0'), 'marks-1.4.0'],
  ['a package that another depends on', soap('2.0.1'), 'soap-2.0.1'],
  ['an older version', marks('0.9.0'), 'marks-0.9.0'],
  ['the first script, which stays first', packageFiles('shim', '1.1.0', 'window.shimmed = "shim-1.1.0"'), 'shim-1.1.0'],
])('after installing %s, build warns, and update ships it', async (_, files, mark) => {
  const folder = writeFiles(copyOf(result), files)
  expect((await buildSite(folder)).warnings).toEqual([expect.stringMatching(/^vendor\/ holds .* npm run update$/)])
  expect((await updated(folder)).codes).toEqual(['vendored-again'])
  expect(await builtText(folder)).toContain(mark)
  expect(readIn(folder, 'vendor/LICENSES.txt')).toContain(mark.replace('-', ' '))
  expect([vendorOf(folder), readIn(folder, 'index.html')]).toEqual([vendorOf(result), readIn(result, 'index.html')])
  expect(await updated(folder)).toEqual(NOTHING_TO_DO)
})

test.each([
  ['package.json', manifest({ marks: '^2.0.0' })],
  ['package-lock.json', JSON.stringify({ packages: { 'node_modules/soap': { version: '2.0.1' } } })],
])('with nothing installed, a newer version in %s is reported', async (file, text) => {
  const folder = copyOf(result)
  removeIn(folder, 'node_modules')
  expect(await updated(folder)).toEqual(NOTHING_TO_DO)
  writeFiles(folder, { [file]: text })
  expect(await updated(folder)).toEqual({ codes: ['stale-vendor'], changed: [] })
  expect((await buildSite(folder)).warnings).toEqual([expect.stringContaining('npm install && npm run update')])
})

test("a package of a folder above, which package.json does not ask for, is another project's", async () => {
  const parent = writeFiles(copyOf(result), marks('3.0.0'))
  const folder = path.join(parent, 'inner')
  fs.cpSync(result, folder, { recursive: true, filter: (file) => !file.endsWith('node_modules') })
  expect(await updated(folder)).toEqual(NOTHING_TO_DO)
})

test('what nothing uses is removed, with its licence and its line', async () => {
  const folder = writeFiles(copyOf(result), { 'src/name.js': ';(function () {})()\n' })
  removeIn(folder, 'node_modules')
  await updated(folder)
  expect(vendorOf(folder)).toEqual(['LICENSES.txt', 'riot-migrate.json', 'shim.js'])
  expect(readIn(folder, 'vendor/LICENSES.txt') + readIn(folder, 'index.html')).not.toMatch(/marks|soap/)
})

test('a patched script stays until it has to be replaced, and is then kept beside the new one', async () => {
  const folder = copyOf(result)
  appendTo(folder, 'vendor/marks.js', '// patched\n')
  writeFiles(folder, packageFiles('shim', '1.1.0', 'window.shimmed = 2'))
  await updated(folder)
  expect(readIn(folder, 'vendor/marks.js')).toContain('// patched')
  writeFiles(folder, marks('1.4.0'))
  expect((await updated(folder)).codes).toEqual(['edited-output', 'vendored-again'])
  expect(readIn(folder, 'vendor/marks.js.edited')).toContain('// patched')
  expect(await builtText(folder)).not.toContain('patched')
})

test.each([
  ['deleted', (folder) => removeIn(folder, MANIFEST)],
  ['damaged', (folder) => writeFiles(folder, { [MANIFEST]: '{ "scripts": [null' })],
])('with the manifest %s, each script is made anew under its name', async (_, spoil) => {
  const folder = writeFiles(copyOf(result), { ...marks('1.4.0'), 'vendor/mine.js': 'window.mine = 1' })
  spoil(folder)
  await updated(folder)
  expect(vendorOf(folder)).toEqual([...vendorOf(result), 'mine.js'].sort())
  expect(readIn(folder, 'vendor/marks.js')).toContain('marks-1.4.0')
  expect(readIn(folder, '.riot-migrate-kept/vendor/marks.js.old')).toBe(readIn(result, 'vendor/marks.js'))
})

test('in a result of the last release, the versions are read from the scripts', async () => {
  const folder = releasedResult('d3fb590/plain-iife')
  writeFiles(folder, packageFiles('redux', '5.9.0', "export const createStore = () => 'redux-5.9.0'"))
  expect((await updated(folder)).codes).toEqual(['vendored-again', 'other-runtime'])
  expect(await builtText(folder)).toContain('redux-5.9.0')
})

test('another major version of a package that a helper builds on is refused', async () => {
  const folder = writeFiles(releasedResult('d3fb590/islands-iife'), packageFiles('react', '99.0.0', ''))
  expect(await updated(folder)).toMatchObject({ codes: expect.arrayContaining(['other-version']), changed: [] })
})

test.each([
  ['installed', (folder) => writeFiles(folder, packageFiles('riot', '9.4.0', ''))],
  ['asked for', (folder) => editFiles(folder, [['package.json', '"redux"', '"riot": "^9.0.0", "redux"']])],
])('another Riot that is %s is refused by update and by build', async (_, change) => {
  const folder = change(releasedResult('d3fb590/plain-iife'))
  expect((await updated(folder)).codes).toContain('other-version')
  await expect(buildSite(folder)).rejects.toThrow(/has Riot \^?9/)
})

test('build says that it leaves out an edit to Riot, and refuses a page with another Riot', async () => {
  const folder = releasedResult('d3fb590/plain-iife')
  appendTo(folder, 'vendor/riot.min.js', '// patched')
  expect((await buildSite(folder)).warnings).toContainEqual(expect.stringContaining('riot.min.js has been edited'))
  writeFiles(folder, { 'vendor/riot.min.js': '/* Riot v9.4.0 */' })
  await expect(buildSite(folder)).rejects.toThrow('this is not Riot')
})

test('packages are vendored when node_modules is a link to a folder of another name', async () => {
  const top = writeFiles(temporaryFolder(), packageFiles('shout', '1.0.0', "module.exports = 'LOUD'"))
  fs.renameSync(path.join(top, 'node_modules'), path.join(top, 'volume'))
  const folder = writeFiles(path.join(top, 'app'), {
    ...BARE_APP,
    'src/name.js': "export { default as name } from 'shout'",
  })
  fs.symlinkSync(path.join(top, 'volume'), path.join(folder, 'node_modules'), 'junction')
  const { scriptOrder, diagnostics } = await migrate(folder, { inPlace: true, force: true })
  expect(diagnostics).toEqual([])
  expect(scriptOrder).toEqual(['runtime/namespace.js', 'vendor/shout.js', 'src/name.js', 'src/index.js'])
  expect(await builtText(folder)).toContain('LOUD')
  expect(await updated(folder)).toEqual(NOTHING_TO_DO)
})
