import path from 'node:path'
import { expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { placesOf } from '../../support/in-memory.js'
import { SMALL_APP } from '../../support/trees.js'

const SHELL = { 'package.json': SMALL_APP['package.json'], 'public/index.html': SMALL_APP['public/index.html'] }

async function migrated(files, options) {
  const folder = writeFiles(path.join(temporaryFolder(), 'app'), { ...SHELL, ...files })
  const migration = await migrate(folder, { target: 'react', dryRun: true, ...options })
  const made = migration.changes.filter(({ status, from }) => status !== 'removed' && from?.startsWith('src/'))
  const read = (file) => Buffer.from(migration.changes.find(({ path }) => path === file).after()).toString()
  return { ...migration, sources: Object.fromEntries(made.map(({ from, path }) => [from, path])), read }
}

test.each([
  ['two new endings', 'Menu.mjs', 'menu.ts', 'Menu-2.js', 'menu.js'],
  ['a new ending and a script that stays', 'menu.js', 'Menu.ts', 'menu.js', 'Menu-2.js'],
  ['one accent in two encodings', 'caf\u00e9.js', 'cafe\u0301.ts', 'caf\u00e9.js', 'cafe\u0301-2.js'],
])('a script takes another name: %s', async (_, first, second, ...expected) => {
  const { ok, sources, scriptOrder } = await migrated({
    'src/index.js': `import a from './${first}'\nimport b from './${second}'\ndocument.title = a + b\n`,
    [`src/${first}`]: 'export default 1\n',
    [`src/${second}`]: 'export default 2\n',
  })
  const paths = expected.map((name) => `src/${name}`)
  expect([ok, sources[`src/${first}`], sources[`src/${second}`]]).toEqual([true, ...paths])
  expect(scriptOrder).toEqual(expect.arrayContaining(paths))
})

test('a new file keeps clear of one that the app does not use', async () => {
  const { ok, read } = await migrated({
    'src/index.js': "import './Look.scss'\ndocument.title = process.env.REACT_APP_TITLE\n",
    'src/Look.scss': 'p { color: red }\n',
    'src/look.css': 'p { color: blue }\n',
    'Env.js': '',
  })
  expect(ok).toBe(true)
  expect(read('index.html')).toMatch(/src\/Look-2\.css[^]*env-2\.js/)
})

test('strip-types alone changes only an ending, which imports follow', async () => {
  const { sources, read } = await migrated(
    { 'src/index.js': "import './Menu.js'\nimport './menu.ts'\n", 'src/Menu.js': '', 'src/menu.ts': 'let a: 1\n' },
    { transforms: ['strip-types'] },
  )
  expect(sources['src/menu.ts']).toBe('src/menu.jsx')
  expect(read('src/index.js')).toContain("'./menu.jsx'")
})

test.each([
  ['a public file', { 'public/Package.json': '{}' }, 'package.json'],
  ['a public folder', { 'public/Runtime/a.txt': '' }, 'public/Runtime/a.txt'],
  ['a folder that stays', { 'Runtime/notes.txt': '' }, 'Runtime/notes.txt'],
  ['a file where a folder goes', { 'public/RUNTIME': '' }, 'public/RUNTIME'],
])('a name that cannot change stops the run: %s', async (_, files, file) => {
  const migration = await migrated({ 'src/index.js': 'export const a = 1\n', ...files })
  expect([migration.ok, ...placesOf(migration)]).toEqual([false, `${file} name-collision`])
})
