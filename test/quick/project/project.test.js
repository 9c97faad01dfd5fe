import fc from 'fast-check'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { projectFromFiles, projectFromFolder } from '../../../core/project/open.ts'
import { decode, encode } from '../../../core/project/text-form.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { placesOf } from '../../support/in-memory.js'

test('an import follows its file through renames', () => {
  const project = projectFromFiles({ 'src/index.js': '', 'src/App.tsx': '' })
  expect(project.resolve('src/index.js', './App').path).toBe('src/App.tsx')
  project.rename('src/App.tsx', 'src/App.jsx')
  project.rename('src/App.jsx', 'src/app.riot')
  expect(project.resolve('src/index.js', './App.tsx').path).toBe('src/app.riot')
  project.remove('src/app.riot')
  expect(project.resolve('src/index.js', './App').kind).toBe('missing')
})

test('a place in edited text is reported where the user wrote it', () => {
  const project = projectFromFiles({ 'a.ts': 'type A = 1\n\nconst a: A = risky()\n' })
  project.write('a.ts', 'const a = risky()\n')
  project.rename('a.ts', 'a.js')
  expect(project.locate({ file: 'a.js', line: 1, column: 11 })).toEqual({ file: 'a.ts', line: 3, column: 14 })
})

test('a workspace is own code, and a package behind a pnpm link is a package', () => {
  const top = writeFiles(temporaryFolder(), {
    'app/src/index.js': '',
    'app/node_modules/.pnpm/tiny@1/node_modules/tiny/package.json':
      '{ "name": "tiny", "version": "1.2.3", "exports": { "./theme.css": "./dist/t.css" } }',
    'app/node_modules/.pnpm/tiny@1/node_modules/tiny/dist/t.css': '',
    'ui/package.json': '{ "name": "ui", "exports": { "./button": "./src/Button.tsx" } }',
    'ui/src/Button.tsx': '',
  })
  fs.symlinkSync(path.join(top, 'ui'), path.join(top, 'app/node_modules/ui'), 'junction')
  fs.symlinkSync(
    path.join(top, 'app/node_modules/.pnpm/tiny@1/node_modules/tiny'),
    path.join(top, 'app/node_modules/tiny'),
    'junction',
  )
  const project = projectFromFolder(path.join(top, 'app'))
  expect(project.resolve('src/index.js', 'ui/button')).toEqual({ kind: 'file', path: '../ui/src/Button.tsx' })
  expect(project.resolve('src/index.js', 'tiny').kind).toBe('package')
  expect(project.resolveAsset('src/index.js', 'tiny/theme.css')).toMatch(/tiny\/dist\/t\.css$/)
  expect(project.versionOf('tiny')).toBe('1.2.3')
})

test('a package is found from a file that lies deeper in the project than the project does on the disk', () => {
  const file = `${'deep/'.repeat(30)}index.js`
  const top = writeFiles(temporaryFolder(), {
    [file]: '',
    'node_modules/tiny/package.json': '{ "name": "tiny" }',
    'node_modules/tiny/theme.css': '',
  })
  expect(projectFromFolder(top).resolveAsset(file, 'tiny/theme.css')).toBe('node_modules/tiny/theme.css')
})

test('links that loop or dangle are passed over, and a file behind a link is one module', () => {
  const root = writeFiles(temporaryFolder(), { 'src/index.js': '', 'src/real/a.js': '' })
  fs.symlinkSync(root, path.join(root, 'src/loop'), 'junction')
  fs.symlinkSync(path.join(root, 'nothing'), path.join(root, 'src/dangling'), 'junction')
  fs.symlinkSync(path.join(root, 'src/real'), path.join(root, 'src/alias'), 'junction')
  const project = projectFromFolder(root)
  expect(project.resolve('src/index.js', './alias/a').path).toBe('src/real/a.js')
  expect(project.sources()).toEqual(['src/index.js', 'src/real/a.js'])
})

test('files past the limits are refused by name, and a fault in one file is reported as ours', () => {
  const nested = (depth) => `x = ${'['.repeat(depth)}${']'.repeat(depth)}`
  const project = projectFromFiles({
    'big.js': ' '.repeat(9e6),
    'deep.js': `x${'.y'.repeat(600)}`,
    'deeper.js': nested(1e5),
    'fine.js': nested(200),
  })
  expect(project.sources().filter((file) => project.script(file))).toEqual(['fine.js'])
  project.attempt('fine.js', () => null.property)
  expect(placesOf(project)).toEqual([
    'big.js past-limit',
    'deep.js:1 past-limit',
    'deeper.js past-limit',
    'fine.js internal-error',
  ])
})

test('text survives every form that a file can have', () => {
  const lines = fc.array(fc.stringMatching(/^[a-z é€“]*$/), { maxLength: 4 })
  const form = fc.record({
    encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252'),
    byteOrderMark: fc.boolean(),
    lineEnding: fc.constantFrom('\n', '\r\n', '\r'),
  })
  const holds = fc.property(lines, form, (rest, stored) => {
    fc.pre(!(stored.encoding === 'windows-1252' && stored.byteOrderMark))
    const text = ['// café au lait', ...rest, ''].join('\n')
    expect(decode(encode(text, stored))).toEqual({ text, form: stored })
  })
  fc.assert(holds, { seed: 1 })
})

test('in a file of mixed line endings each line keeps its own', () => {
  const original = Buffer.from('a\r\nb\nc\r\n')
  expect(Buffer.from(encode('a\nb\nnew\nc\n', decode(original).form, original)).toString()).toBe('a\r\nb\nnew\r\nc\r\n')
})

test('a file in another code page, or with a stray byte, is not misread in silence', () => {
  const project = projectFromFiles({
    'cyrillic.js': Buffer.from([0x2f, 0x2f, 0xcf, 0xf0, 0xe8, 0xe2, 0xe5, 0xf2]),
    'stray.js': Buffer.concat([Buffer.from('// é '), Buffer.from([0xeb])]),
    'western.js': Buffer.from('// créée', 'latin1'),
  })
  for (const file of project.sources()) project.read(file)
  expect(placesOf(project)).toEqual(['cyrillic.js doubtful-encoding', 'stray.js doubtful-encoding'])
})
