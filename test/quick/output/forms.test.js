import { beforeAll, expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { encode } from '../../../core/project/text-form.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { SMALL_APP, treeOf } from '../../support/trees.js'

const FORMS = [
  { encoding: 'utf-8', byteOrderMark: false, lineEnding: '\r\n' },
  { encoding: 'utf-8', byteOrderMark: true, lineEnding: '\n' },
  { encoding: 'utf-16le', byteOrderMark: true, lineEnding: '\r\n' },
  { encoding: 'utf-16be', byteOrderMark: true, lineEnding: '\n' },
  { encoding: 'windows-1252', byteOrderMark: false, lineEnding: '\n' },
]

async function migrated(change, options) {
  const files = Object.entries({ ...SMALL_APP, 'src/unused.js': '' }).map(([file, text]) => [
    file,
    typeof text === 'string' ? change(text) : text,
  ])
  const folder = writeFiles(temporaryFolder(), Object.fromEntries(files))
  const { out, diagnostics } = await migrate(folder, { out: temporaryFolder(), target: 'react', ...options })
  expect(diagnostics).toEqual([])
  return { ...treeOf(out), '.riot-migrate.json': '', 'src/sum.test.js': '' }
}

let clean
beforeAll(async () => (clean = await migrated((text) => text)))

test.each(FORMS)('the app is that of clean files, in UTF-8 with the same line endings: %o', async (form) => {
  const tree = await migrated((text) => encode(text, form))
  expect(JSON.stringify(tree).replaceAll('\\r', '')).toBe(JSON.stringify(clean))
  for (const file of ['index.html', 'src/index.js'])
    expect(tree[file]).toBe(clean[file].replaceAll('\n', form.lineEnding))
})

test.each(FORMS)('a single transform keeps the form of a file: %o', async (form) => {
  const options = { transforms: ['strip-types'] }
  const expected = encode(SMALL_APP['src/index.ts'].replace(' as number', ''), form)
  expect((await migrated((text) => encode(text, form), options))['src/index.js']).toBe(
    Buffer.from(expected).toString('latin1'),
  )
})

test('a shebang, a header, directives and tabs stay, each once and in order', async () => {
  const head = `#!/usr/bin/env node\n/* Licence */\n'use client';\n`
  const tree = await migrated(
    (text) =>
      text === SMALL_APP['src/index.ts']
        ? `${head}import './look.scss'\nif (process.env.A) {\n\tgo(1 as 1)\n}\n`
        : text,
    {
      transforms: ['imports-to-iife'],
    },
  )
  expect(tree['src/index.js']).toMatch(/^#!\/usr\/bin\/env node\n\/\* Licence \*\/\n[^]*\n\t+go\(1\)\n/)
  expect(tree['src/index.js'].match(/Licence|use client|;;/g)).toEqual(['Licence', 'use client'])
})
