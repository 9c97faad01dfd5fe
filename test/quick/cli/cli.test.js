import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { progressOn } from '../../../bin/progress.ts'
import { packageRoot } from '../../../core/project/paths.ts'
import { diagnosticsPage } from '../../../scripts/diagnostics-page.js'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { runCli } from '../../support/cli.js'
import { SMALL_APP, treeOf } from '../../support/trees.js'

const appIn = (files) => writeFiles(path.join(temporaryFolder(), 'my app'), files)

const cli = (...args) => runCli(args)

test('a migration prints plain steps, writes its reports, and ends with the command that runs the result', async () => {
  const folder = appIn(SMALL_APP)
  const reports = ['json', 'md', 'html'].map((ending) => path.join(folder, `../reports/r.${ending}`))
  const { code, stdout, stderr } = await cli(
    folder,
    '--target',
    'react',
    ...reports.flatMap((file) => ['--report', file]),
  )
  expect([code, stdout]).toEqual([0, ''])
  expect(stderr).toMatch(/^\[1\/\d+\] [\w-]+\n[^]*node dist\/bin\/riot-migrate\.js serve ['"].*my app-riot['"]\n$/)
  const [json, markdown, html] = reports.map((file) => fs.readFileSync(file, 'utf8'))
  expect(JSON.parse(json)).toMatchObject({
    formatVersion: 1,
    ok: true,
    files: expect.arrayContaining([{ path: 'src/index.js', status: 'moved', from: 'src/index.ts' }]),
  })
  expect(json).not.toContain('my app')
  expect(markdown).toContain('| `src/unused.js` | nothing imports it |')
  expect(html).toContain('total as number')
})

test('every fault of the input is reported in one run, with its place, and nothing is written', async () => {
  const folder = appIn({
    ...SMALL_APP,
    'src/index.ts': `import './unused'\nimport './no'\nimport './b'`,
    'src/b.js': `\n\nimport 'not-installed'`,
  })
  const { code, stderr } = await cli(folder, '--target', 'react')
  expect(code).toBe(1)
  expect(stderr.match(/^\S+ error [\w-]+/gm)).toEqual([
    expect.stringMatching(/^src\/b\.js\S* error missing-package/),
    'src/index.ts:2:8 error unresolved-import',
    'src/unused.js:2:1 error syntax-error',
  ])
  expect(stderr).not.toMatch(/^\s+at /m)
  expect(fs.readdirSync(path.dirname(folder))).toEqual(['my app'])
})

test('--strict fails on a warning', async () => {
  const folder = appIn({ ...SMALL_APP, 'src/look.scss': 'p { background: url(no.png) }' })
  expect(await cli(folder, '--target', 'react', '--strict')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('warning missing-asset'),
  })
  expect(fs.existsSync(`${folder}-riot`)).toBe(false)
})

test('one script can be transformed alone', async () => {
  const folder = appIn({ 'a.test.js': 'x = { ...y }\n', 'b.js': 'x = { ...y }\n' })
  const { stdout } = await cli(path.join(folder, 'a.test.js'), '-t', 'object-spread', '--dry-run')
  expect(stdout).toContain('--- a/a.test.js\n+++ b/a.test.js\n@@ -1,1 +1,1 @@\n-x = { ...y }\n+x = Object.assign(')
  await cli(path.join(folder, 'a.test.js'), '-t', 'object-spread', '--in-place', '--force')
  expect(treeOf(folder)).toEqual({ 'a.test.js': expect.stringContaining('Object.assign'), 'b.js': 'x = { ...y }\n' })
})

describe('exit 2', () => {
  const dependingOn = (name) => ({
    'package.json': JSON.stringify({ dependencies: { [name]: '1' } }),
    'src/index.js': '',
  })
  test.each([
    [() => ['no/such/folder'], 'There is no folder'],
    [() => [], 'missing required argument'],
    [() => ['.', '--modules', 'amd'], 'iife, pods'],
    [() => ['.', '-t', 'strip-types,nothing'], "no transform 'nothing'"],
    [() => ['.', '--report', 'r.txt'], '.json, .md, .html'],
    [() => ['.', '--report', 'package.json'], 'is not a report'],
    [() => ['.', '--in-place', '--out', 'x'], 'not both'],
    [() => ['explain', 'unresolved'], 'Did you mean unresolved-import'],
    [() => [appIn(dependingOn('next'))], 'Next.js'],
    [() => [appIn(dependingOn('react-native'))], 'React Native'],
    [() => [appIn(dependingOn('vue'))], 'does not use React'],
    [() => [appIn(dependingOn('react')), '--entry', 'src/no.js'], 'error no-entry'],
    [() => [appIn({ 'lib/a.js': '(' })], /error no-entry[^]*lib\/a\.js:1:2 error syntax-error/],
  ])('case %#', async (args, message) => {
    const { code, stderr } = await cli(...args())
    expect(stderr).toMatch(message)
    expect(code).toBe(2)
  })
})

test('list and explain', async () => {
  const [list, explain] = await Promise.all([cli('list'), cli('explain', 'tailwind')])
  expect(list.stdout.match(/^\S+/gm)).toEqual(
    'strip-types object-spread thunks-to-store jsx-to-riot jsx-to-create-element imports-to-require imports-to-iife imports-to-pods script-tags'.split(
      ' ',
    ),
  )
  expect(explain.stdout).toMatch(/^tailwind \(error\)[^]*What to do/)
})

test('on a terminal the progress bar redraws one line', () => {
  let shown = ''
  progressOn({ isTTY: true, columns: 80, write: (text) => (shown += text) }, 'xterm').show({
    step: 'check',
    done: 1,
    total: 2,
  })
  expect(shown).toBe(`\r\x1B[2K${'█'.repeat(12)}${'░'.repeat(12)} 2/2 check`)
})

test('docs/diagnostics.md is current: run `npm run docs` if not', () => {
  expect(fs.readFileSync(path.join(packageRoot, 'docs/diagnostics.md'), 'utf8')).toBe(diagnosticsPage())
})
