import path from 'node:path'
import { expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { git, SMALL_APP, treeOf } from '../../support/trees.js'

const FILES = {
  ...SMALL_APP,
  'src/unused.js': 'export const crlf = { ...a }\r\nexport const kept = 1\r\n',
  'src/wide.js': Buffer.from('\uFEFFexport const wide = { ...a }\n', 'utf16le'),
  'src/old.js': Buffer.from('// café\nexport const old = { ...a }', 'latin1'),
  'src/index.ts': `import image from '../../outside.png'\nimport './empty.scss'\n${SMALL_APP['src/index.ts']}`,
  'src/empty.scss': '',
  'public/empty.txt': '',
}

const withoutVendor = (tree) => Object.fromEntries(Object.entries(tree).filter(([file]) => !file.startsWith('vendor/')))

test.each([
  ['the whole migration', undefined, undefined],
  ['the whole migration, at the top of a repository', undefined, '.'],
  ['the whole migration, inside a repository', undefined, '..'],
  ['single transforms', ['strip-types', 'object-spread'], undefined],
  ['single transforms, inside a repository', ['strip-types', 'object-spread'], '..'],
])('git apply makes of the diff what --in-place makes: %s', async (_, transforms, repository) => {
  const [patched, rewritten] = [1, 2].map(() => {
    const top = writeFiles(temporaryFolder(), {
      'outside.png': Buffer.from(Array.from({ length: 300 }, (_, n) => (n * n) % 251)),
    })
    return writeFiles(path.join(top, 'app'), FILES)
  })
  if (repository) git(path.join(patched, repository), ['init'])
  const before = treeOf(patched)

  const dry = await migrate(patched, { transforms, dryRun: true, target: 'react' })
  expect(treeOf(patched)).toEqual(before)
  git(patched, ['apply'], dry.diff())
  expect((await migrate(rewritten, { transforms, inPlace: true, force: true, target: 'react' })).ok).toBe(true)

  const [byPatch, inPlace] = [patched, rewritten].map((folder) => ({
    ...withoutVendor(treeOf(folder)),
    'MIGRATION.md': '',
  }))
  expect(byPatch).toEqual(inPlace)
  expect(byPatch['src/index.js']).toBeDefined()
})
