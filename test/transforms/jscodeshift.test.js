// These run the built package, as `npm test` leaves it.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { packageRoot } from '../../project/paths.ts'
import { temporaryFolder, writeFiles } from '../support/apps.js'

function jscodeshift(transform, files) {
  const folder = writeFiles(temporaryFolder(), files)
  const cli = path.join(packageRoot, 'node_modules/jscodeshift/bin/jscodeshift.js')
  const adapter = path.join(packageRoot, 'jscodeshift', `${transform}.cjs`)
  const flags = ['--extensions=js,jsx,ts', '--cpus=1', '--fail-on-error']
  const { status, stdout } = spawnSync(process.execPath, [cli, '-t', adapter, ...flags, folder], { encoding: 'utf8' })
  return { status, stdout, read: (file) => fs.readFileSync(path.join(folder, file), 'utf8') }
}

test.each([
  ['strip-types', 'a.ts', 'export const size: number = 1\n', 'export const size = 1'],
  ['object-spread', 'a.test.js', '\uFEFF// Top\r\nuse({ ...a })\r\n', '\uFEFF// Top\r\nuse(Object.assign({}, a))\r\n'],
  ['jsx-to-create-element', 'a.jsx', 'use(<hr />)\n', "import React from 'react'\n\nuse(React.createElement('hr'))\n"],
  ['imports-to-require', 'a.js', "import { b } from './b'\nb()\n", "require('./b')"],
])('%s runs under the stock jscodeshift', (transform, file, source, expected) => {
  const { status, read } = jscodeshift(transform, { [file]: source, 'plain.js': 'use(1)\n' })
  expect(status).toBe(0)
  expect(read(file)).toContain(expected)
  expect(read('plain.js')).toBe('use(1)\n')
})

test('a file that does not parse fails alone, and notes are shown', () => {
  const files = { 'bad.js': 'use({ ...a', 'good.js': 'use({ ...a })', 'kept.js': 'use({ ...a, get b() {} })' }
  const { status, stdout, read } = jscodeshift('object-spread', files)
  expect(status).toBe(1)
  expect(stdout).toContain('1:11 error syntax-error')
  expect(stdout).toContain('note spread-kept')
  expect(Object.keys(files).map(read)).toEqual([files['bad.js'], 'use(Object.assign({}, a))', files['kept.js']])
})
