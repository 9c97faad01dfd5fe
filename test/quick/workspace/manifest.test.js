import path from 'node:path'
import { expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { placesOf } from '../../support/in-memory.js'
import { SMALL_APP, treeOf } from '../../support/trees.js'

const appWith = (text) => writeFiles(path.join(temporaryFolder(), 'app'), { ...SMALL_APP, 'package.json': text })
const NEEDS = '"dependencies": { "react": "19", "react-scripts": "5" }'

test.each([
  ['a merge that is not finished', `{\n${NEEDS},\n<<<<<<< HEAD\n"a": 1\n=======\n"a": 2\n>>>>>>> b\n}`, ':3'],
  ['a comment', `{\n// Ours.\n${NEEDS}\n}`, ':2'],
  ['a file that was cut short', `{\n${NEEDS},\n"author": "An`, ':3'],
  ['a slip before the packages', `{\n"name": app",\n${NEEDS}\n}`, ':2'],
  ['scripts as a list', `{ ${NEEDS}, "scripts": ["a"] }`, ''],
])('a package.json that is not whole is refused: %s', async (_, text, line) => {
  const folder = appWith(text)
  const before = treeOf(folder)
  const migration = await migrate(folder, { target: 'react', inPlace: true, force: true })
  expect([migration.ok, placesOf(migration)[0]]).toEqual([false, `package.json${line} syntax-error`])
  expect(treeOf(folder)).toEqual(before)
})

test('a byte-order mark is no slip', async () => {
  const { out } = await migrate(appWith(`\uFEFF{ "author": "Ann", ${NEEDS} }`), { target: 'react' })
  expect(treeOf(out)['package.json']).toContain('"author": "Ann"')
})
