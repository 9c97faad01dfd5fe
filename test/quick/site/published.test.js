import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { buildSite } from '../../../commands/build/index.ts'
import { openFolder } from '../../../commands/site/folder.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { SMALL_APP } from '../../support/trees.js'

const PRIVATE = { 'server/index.js': 'listen()', 'serviceAccount.json': '{}', 'db.sqlite': 'rows', 'notes.txt': 'mine' }
const LIST = '.riot-migrate-public.json'

async function migratedInPlace() {
  const folder = writeFiles(temporaryFolder(), { ...SMALL_APP, ...PRIVATE, 'public/robots.txt': '' })
  expect((await migrate(folder, { inPlace: true, force: true, target: 'react' })).ok).toBe(true)
  return folder
}

test('after --in-place, only what was public is built and served, and the rest is named', async () => {
  const folder = await migratedInPlace()
  const { copied, withheld, warnings } = await buildSite(folder)
  expect(copied.filter((file) => !file.startsWith('vendor/')).sort()).toEqual(['logo.png', 'robots.txt'])
  expect(withheld).toEqual(expect.arrayContaining(Object.keys(PRIVATE)))
  expect(warnings).toEqual([])
  const site = openFolder(folder)
  for (const file of [...Object.keys(PRIVATE), 'package.json']) expect(site.fileAt(`/${file}`), file).toBeUndefined()
  for (const file of ['', 'robots.txt', 'src/index.js', 'src/sum%20%C3%A9.js', 'env.js'])
    expect(site.fileAt(`/${file}`), file).toBeDefined()
})

test('a file that is added later is published once the app or the list names it', async () => {
  const folder = await migratedInPlace()
  const later = ['data/a b.json', 'flags/fr.png', 'flags/keys.json', 'src/dot.svg', 'docs/help.txt']
  writeFiles(folder, Object.fromEntries(later.map((file) => [file, ''])))
  expect((await buildSite(folder)).withheld).toEqual(expect.arrayContaining(later))

  fs.appendFileSync(
    path.join(folder, 'src/index.js'),
    "fetch('data/a b.json?v=2'); new Image().src = `/flags/${name}.png`\n",
  )
  fs.appendFileSync(path.join(folder, 'src/look.css'), 'b { background: url(dot.svg) }\n')
  const list = JSON.parse(fs.readFileSync(path.join(folder, LIST), 'utf8'))
  writeFiles(folder, { [LIST]: JSON.stringify({ ...list, public: [...list.public, 'docs/'] }) })
  expect(later.filter((file) => !openFolder(folder).published.has(file))).toEqual(['flags/keys.json'])
})

test('a result without a list builds whole, with a warning for each doubtful file; a damaged list is refused', async () => {
  const folder = await migratedInPlace()
  writeFiles(folder, { [LIST]: '{ "formatVersion": 1 }' })
  await expect(buildSite(folder)).rejects.toThrow('is damaged')
  fs.rmSync(path.join(folder, LIST))
  const { copied, warnings } = await buildSite(folder)
  expect(copied).toEqual(expect.arrayContaining(Object.keys(PRIVATE)))
  expect(warnings.map((warning) => warning.split(' ')[0])).toEqual([
    'db.sqlite',
    'server/index.js',
    'serviceAccount.json',
  ])
})
