import { expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { layOutApp, temporaryFolder, writeFiles } from '../../support/apps.js'
import { runCli } from '../../support/cli.js'
import { placesOf } from '../../support/in-memory.js'
import { commitAll, SMALL_APP, treeOf } from '../../support/trees.js'
import { onVite, SHOP } from '../../support/workspace-apps.js'

const numbered = (count, entry) => Object.fromEntries(Array.from({ length: count }, (_, at) => entry(at)))

test('errors come first, repeats are grouped with one remedy, and lines break between words', async () => {
  const kept = numbered(9, (at) => [`a${at}.js`, 'use({ ...a, get b() {} })'])
  const folder = writeFiles(temporaryFolder(), { ...kept, 'z.js': 'use({ ...a' })
  const args = [folder, '-t', 'object-spread', '-d']
  const [whole, narrow, verbose] = await Promise.all([
    runCli(args),
    runCli(args, { COLUMNS: '60' }),
    runCli([...args, '--verbose']),
  ])
  const messagesIn = ({ stderr }) => stderr.slice(stderr.indexOf('z.js'), stderr.indexOf('More on'))
  expect(messagesIn(whole)).toMatch(
    /^z\.js:1:11 error .*\n {2}.*\n\na0\.js:\S+ note spread-kept: .*\n {2}Also at a1.* and 3 more\.\n {2}.*\n\n$/,
  )
  expect(messagesIn(verbose)).toContain('a8.js')
  expect(
    messagesIn(narrow)
      .split('\n')
      .filter((line) => line.length > 60),
  ).toEqual([])
  expect(messagesIn(narrow).split(/\s+/)).toEqual(messagesIn(whole).split(/\s+/))
})

test.each([
  ["'./actions'", "'./actons'", 'src/Basket.jsx:2 unresolved-import'],
  ["'react-redux'", "'react-redx'", 'src/Basket.jsx:1 missing-package'],
])('a mistyped import of %s gives one error, at its line', async (right, wrong, place) => {
  const folder = layOutApp({ ...onVite(), 'src/Basket.jsx': SHOP['src/Basket.jsx'].replace(right, wrong) })
  const { diagnostics } = await migrate(folder, { dryRun: true })
  expect(placesOf({ diagnostics: diagnostics.filter(({ severity }) => severity === 'error') })).toEqual([place])
})

test('MIGRATION.md sums up by folder and names nothing that git ignores, and an update takes none of it in', async () => {
  const old = numbered(20, (at) => [`src/old/part${at}.js`, 'export default 1'])
  const folder = writeFiles(temporaryFolder(), {
    ...SMALL_APP,
    ...old,
    '.gitignore': 'private*\n',
    'src/private.js': 'export default 1',
  })
  commitAll(folder)
  await migrate(folder, { inPlace: true, target: 'react' })
  const tree = treeOf(folder)
  expect(tree['MIGRATION.md']).toContain('| `src/old/` | nothing imports it | 20 files |')
  expect(tree['MIGRATION.md'] + tree['.riot-migrate-public.json']).not.toContain('private')
  expect((await runCli(['update', folder, '--check'])).code).toBe(0)
})
