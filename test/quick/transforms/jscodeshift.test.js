import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { packageRoot } from '../../../core/project/paths.ts'
import { layOutApp, temporaryFolder, writeFiles } from '../../support/apps.js'
import { run } from '../../support/npm.js'
import { treeOf } from '../../support/trees.js'
import { onVite, SHOP } from '../../support/workspace-apps.js'

/** Loading an adapter through Babel is most of a run's time. One test for each kind of adapter does it. */
const NO_BABEL = '--no-babel'

function jscodeshift(transform, files, ...more) {
  const folder = writeFiles(temporaryFolder(), files)
  const cli = path.join(packageRoot, 'node_modules/jscodeshift/bin/jscodeshift.js')
  const adapter = path.join(packageRoot, 'jscodeshift', `${transform}.cjs`)
  const flags = ['--extensions=js,jsx,ts', '--cpus=1', '--fail-on-error', ...more]
  const { status, stdout } = spawnSync(process.execPath, [cli, '-t', adapter, ...flags, folder], { encoding: 'utf8' })
  return { status, stdout, read: (file, encoding = 'utf8') => fs.readFileSync(path.join(folder, file), encoding) }
}

test.each([
  ['strip-types', 'a.ts', 'export const size: number = 1\n', 'export const size = 1'],
  ['object-spread', 'a.test.js', '\uFEFF// Top\r\nuse({ ...a })\r\n', '\uFEFF// Top\r\nuse(Object.assign({}, a))\r\n'],
  ['jsx-to-create-element', 'a.jsx', 'use(<hr />)\n', "import React from 'react'\n\nuse(React.createElement('hr'))\n"],
  ['imports-to-require', 'a.js', "import { b } from './b'\nb()\n", "require('./b')"],
])('%s runs under the stock jscodeshift', (transform, file, source, expected) => {
  const flags = transform === 'strip-types' ? [] : [NO_BABEL]
  const { status, read } = jscodeshift(transform, { [file]: source, 'plain.js': 'use(1)\n' }, ...flags)
  expect(status).toBe(0)
  expect(read(file)).toContain(expected)
  expect(read('plain.js')).toBe('use(1)\n')
})

test('a file that does not parse fails alone, and notes are shown', () => {
  const files = { 'bad.js': 'use({ ...a', 'good.js': 'use({ ...a })', 'kept.js': 'use({ ...a, get b() {} })' }
  const { status, stdout, read } = jscodeshift('object-spread', files, NO_BABEL)
  expect(status).toBe(1)
  expect(stdout).toContain('1:11 error syntax-error')
  expect(stdout).toContain('note spread-kept')
  expect(Object.keys(files).map((file) => read(file))).toEqual([
    files['bad.js'],
    'use(Object.assign({}, a))',
    files['kept.js'],
  ])
})

const WESTERN = (text) => Buffer.from(text, 'latin1')
const UTF_16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')

test('a file that is not UTF-8 fails if it would change, and keeps every byte', () => {
  const files = {
    'western.js': WESTERN(`use({ ...a, town: 'Zürich' })`),
    'little.js': UTF_16('use({ ...a })'),
    'big.js': UTF_16('use({ ...a })').swap16(),
    'needs-nothing.js': WESTERN(`use('Zürich', ...a)`),
  }
  const { status, stdout, read } = jscodeshift('object-spread', { ...files, 'plain.js': 'use({ ...ü })' }, NO_BABEL)
  expect(status).toBe(1)
  expect(stdout.match(/(?<=This file is in )[\w-]+/g).sort()).toEqual(['utf-16be', 'utf-16le', 'windows-1252'])
  for (const [file, bytes] of Object.entries(files)) expect(read(file, null)).toEqual(bytes)
  expect(read('plain.js')).toBe('use(Object.assign({}, ü))')
})

// jscodeshift starts a worker for each core but one.
const MANY_CORES = `const os = require('os'); os.cpus = () => Array(4).fill({}); os.availableParallelism = () => 4`

function onProject(transform, folder, ...flags) {
  const cores = path.join(writeFiles(temporaryFolder(), { 'cores.cjs': MANY_CORES }), 'cores.cjs')
  const cli = [
    path.join(packageRoot, 'node_modules/jscodeshift/bin/jscodeshift.js'),
    '--extensions=js,jsx',
    '--fail-on-error',
  ]
  const adapter = path.join(packageRoot, 'jscodeshift', `${transform}.cjs`)
  return run(folder, process.execPath, '--require', cores, ...cli, '-t', adapter, ...flags, 'src').catch(
    (failure) => failure,
  )
}

const IN_THREE_ENCODINGS = {
  ...onVite(),
  'src/actions.js': WESTERN(`// Zürich\n${SHOP['src/actions.js']}`),
  'src/index.jsx': UTF_16(`// Łódź\n${SHOP['src/index.jsx']}`),
}

test.each([
  ['thunks-to-store', [], ['--run-in-band', NO_BABEL], 1],
  ['jsx-to-riot', [], [NO_BABEL], 3],
  ['imports-to-iife', ['jsx-to-riot'], [NO_BABEL], 3],
  ['imports-to-pods', [], ['--cpus=2'], 2],
  ['script-tags', ['jsx-to-riot', 'imports-to-iife'], ['--cpus=1', NO_BABEL], 1],
])('%s gives under jscodeshift what -t gives', async (transform, earlier, flags, workers) => {
  const [ours, theirs] = [layOutApp(IN_THREE_ENCODINGS), layOutApp(IN_THREE_ENCODINGS)]
  const step = (folder, transforms) => migrate(folder, { transforms, inPlace: true, force: true })
  for (const folder of earlier.length ? [ours, theirs] : []) await step(folder, earlier)
  const before = treeOf(theirs)
  await step(ours, [transform])
  expect(treeOf(ours)).not.toEqual(before)

  const { stdout, code } = await onProject(transform, theirs, ...flags)
  expect(code, stdout).toBeUndefined()
  if (workers > 1) expect(stdout).toContain(`Spawning ${workers} workers`)
  expect(treeOf(theirs)).toEqual(treeOf(ours))
})

test('with --dry a whole-program transform says once what it would do, and writes nothing', async () => {
  const folder = layOutApp(onVite())
  const before = treeOf(folder)
  const { stdout } = await onProject('jsx-to-riot', folder, '--dry', '--cpus=2', NO_BABEL)
  expect(stdout.match(/src\/app-basket\.riot added/g)).toHaveLength(1)
  expect(treeOf(folder)).toEqual(before)
})

test('an error in one file fails a whole-program transform, which writes nothing', async () => {
  const folder = layOutApp({ ...onVite(), 'src/api.js': 'export const (' })
  const before = treeOf(folder)
  const { stdout, code } = await onProject('jsx-to-riot', folder, '--cpus=2', NO_BABEL)
  expect([code, stdout]).toEqual([1, expect.stringContaining('src/api.js:1:14 error syntax-error')])
  expect(treeOf(folder)).toEqual(before)
})
