import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { buildSite } from '../../../commands/build/index.ts'
import { openFolder } from '../../../commands/site/folder.ts'
import { migrate } from '../../../index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import {
  appendTo,
  BARE_APP,
  builtText,
  copyOf,
  inPlaceResult,
  NOTHING_TO_DO,
  readIn,
  removeIn,
  updated,
} from '../../support/results.js'
import { commitAll, treeOf } from '../../support/trees.js'

const PRIVATE = { 'server/index.js': 'listen()', 'serviceAccount.json': '{}', 'db.sqlite': 'rows', 'notes.txt': 'mine' }
const LIST = '.riot-migrate-public.json'

let result
beforeAll(async () => {
  const files = { 'public/photos/a.png': '', 'src/look.css': '', 'src/index.js': "import './look.css'\n" }
  result = await inPlaceResult({ ...PRIVATE, ...files })
})

const isServed = (folder, file) => openFolder(folder).fileAt(`/${file}`) !== undefined
const empty = (files) => Object.fromEntries(files.map((file) => [file, '']))
const editList = (folder, edit) =>
  writeFiles(folder, { [LIST]: JSON.stringify(edit(JSON.parse(readIn(folder, LIST)))) })

test('after --in-place, only what was public is built and served, and the rest is named', async () => {
  const { copied, withheld, warnings } = await buildSite(result)
  expect(copied).toEqual(['photos/a.png', 'robots.txt'])
  expect(withheld).toEqual(expect.arrayContaining(Object.keys(PRIVATE)))
  expect(warnings).toEqual([])
  expect([...Object.keys(PRIVATE), 'package.json'].filter((file) => isServed(result, file))).toEqual([])
  expect(['', 'robots.txt', 'src/index.js', 'src/look.css'].filter((file) => !isServed(result, file))).toEqual([])
})

test('a file that is added later is published if it lies among the public ones, is asked for, or is listed', async () => {
  const folder = copyOf(result)
  const among = ['photos/b.txt', 'src/new.png']
  const asked = ['data/a b.json', 'flags/fr.png', 'art/dot.svg', 'src/rows.csv', 'map.png', 'chat.js', 'docs/help.txt']
  const never = ['flags/keys.json', 'photos/dump.sql', 'photos/a.png.edited', 'art/plan.png', 'src/todo.md']
  writeFiles(folder, empty([...among, ...asked, ...never]))
  const published = () => [...among, ...asked, ...never].filter((file) => isServed(folder, file))
  expect(published()).toEqual(among)

  const code =
    "fetch('data/a b.json?v=2'); new Image().src = `/flags/${name}.png`; use('/src/rows.csv', 'art/plan.png')"
  appendTo(folder, 'src/index.js', code)
  appendTo(folder, 'src/look.css', 'b { background: url(../art/dot.svg) }\n')
  appendTo(
    folder,
    'index.html',
    '<script async src="/chat.js"></script><script type="riot" src="/src/a-map.riot"></script>',
  )
  writeFiles(folder, { 'src/a-map.riot': '<a-map><img src="/map.png"></a-map>' })
  editList(folder, (list) => ({ ...list, public: [...list.public, 'docs/'] }))
  expect(published()).toEqual([...among, ...asked])
  expect((await buildSite(folder)).warnings).toEqual([
    expect.stringMatching(/^src\/index.js names art\/plan.png, which/),
  ])
})

test('a file that git ignores is not published because the app asks for it', () => {
  const folder = writeFiles(copyOf(result), { '.gitignore': 'local.json\n', 'local.json': '{}', 'open.json': '{}' })
  commitAll(folder)
  appendTo(folder, 'src/index.js', "fetch('/local.json'), fetch('/open.json')")
  expect(['local.json', 'open.json'].map((file) => isServed(folder, file))).toEqual([false, true])
})

test('a result in a new folder has a list too, so what is added to it is not published by chance', async () => {
  const out = `${temporaryFolder()}/out`
  await migrate(writeFiles(temporaryFolder(), BARE_APP), { out })
  writeFiles(out, {
    'tools/deploy.js': '// Ships the App.\nexport const token = "MARKER"',
    'index.html.edited': 'MARKER',
  })
  expect(await updated(out)).toEqual(NOTHING_TO_DO)
  expect(await builtText(out)).not.toContain('MARKER')
})

test('a result without a list builds whole, with warnings, but for what tools keep; a damaged list is refused', async () => {
  const folder = writeFiles(copyOf(result), { [LIST]: '{ "formatVersion": 1 }', 'src/index.js.edited-2': '' })
  await expect(buildSite(folder)).rejects.toThrow('is damaged')
  removeIn(folder, LIST)
  appendTo(folder, 'src/index.js', "use('package.json')")
  const { copied, warnings } = await buildSite(folder)
  expect(copied).toEqual(expect.arrayContaining(Object.keys(PRIVATE)))
  expect(copied.filter((file) => /package|edited|MIGRATION/.test(file))).toEqual([])
  expect(warnings.map((warning) => warning.split(' ')[0])).toEqual([
    'db.sqlite',
    'server/index.js',
    'serviceAccount.json',
    'There',
  ])
})

test('a list without `sources`, as the last release wrote it, still gives what the app names among its own files', () => {
  const folder = writeFiles(copyOf(result), empty(['src/rows.csv', 'todo.md']))
  editList(folder, (list) => ({ formatVersion: 1, public: list.public }))
  appendTo(folder, 'src/index.js', "use('/src/rows.csv', 'todo.md', 'notes.txt') // server/index.js")
  expect(['src/rows.csv', 'todo.md', ...Object.keys(PRIVATE)].filter((file) => isServed(folder, file))).toEqual([
    'src/rows.csv',
  ])
})

test('update leaves alone a program for Node, a worker and a tag that lie where the app does not look', async () => {
  const files = {
    'src/tool.js': "import fs from 'node:fs'\nexport const size = fs.statSync('.').size\n",
    'src/job.js': "import './job-part.js'\n",
    'src/job-part.js': 'export const part = 1\n',
    'drafts/a-draft.riot': "<a-draft><script>import x from '../src/name.js'\nexport default { x }</script></a-draft>",
  }
  const folder = writeFiles(copyOf(result), files)
  appendTo(folder, 'src/index.js', "new Worker('/src/job.js', { type: 'module' })\n")
  expect(await updated(folder)).toEqual({ codes: ['not-in-app', 'not-in-app'], changed: [] })
  expect(Object.keys(files).filter((file) => isServed(folder, file))).toEqual(['src/job.js', 'src/job-part.js'])
})

test('update does not convert a file of the server because a new module imports it', async () => {
  const folder = writeFiles(copyOf(result), { 'src/more.js': "export * from '../server/index.js'\n" })
  expect((await updated(folder)).codes).toContain('outside-app')
  expect(readIn(folder, 'server/index.js')).toBe(PRIVATE['server/index.js'])
})

// Names that give nothing away, so that only the record can keep them private.
const folders = fc.constantFrom('', 'host/', 'host/lib/', 'store/', 'shared/', 'src/ops/', 'photos/')
const endings = fc.constantFrom('js', 'mjs', 'json', 'txt', 'png', 'css', 'html', 'riot')
const privateName = fc
  .tuple(folders, fc.constantFrom('one', 'two', 'main'), endings)
  .map(([a, b, c]) => `${a}${b}.${c}`)
const spelling = fc.constantFrom(
  (name) => name,
  (name) => `/${name}`,
  (name) => `../${name}`,
  (name) => name.replace(/[^/]*$/, ''),
  (name) => name.replace(/.*\//, ''),
)
const inCode = fc.constantFrom(
  (name) => `// See ${name}, and fetch('${name}')`,
  (name) => `/* App.${name} Pod.require('${name}') */`,
  (name) => `console.log('${name}')`,
  (name) => `console.log(\`${name}\${Date.now()}\`, "in ${name}")`,
)

/** A private file that takes part in everything: it reads the namespace, exports, and asks for the others. */
function privateText(name, others) {
  const asks = others.map((other) => `fetch('/${other}')`).join('\n')
  if (/\.m?js$/.test(name)) return `// Serves the App.\nexport const key = 'MARKER'\nApp.extra = App.name\n${asks}\n`
  if (name.endsWith('.riot')) return `<the-note>MARKER</the-note>`
  if (name.endsWith('.css')) return `.MARKER { background: ${others.map((other) => `url(/${other})`).join()} }`
  return `MARKER ${others.map((other) => `<img src="/${other}">`).join('')}`
}

test('private files never reach build or serve, and update never changes them, however they are named', async () => {
  const cases = fc.record({
    before: fc.uniqueArray(privateName, { minLength: 3, maxLength: 8 }),
    after: fc.uniqueArray(privateName, { maxLength: 5 }),
    mentions: fc.array(fc.tuple(fc.nat(), spelling, inCode), { minLength: 10, maxLength: 20 }),
    modules: fc.constantFrom('iife', 'pods'),
    isPlain: fc.boolean(),
  })
  async function holds({ before: drawn, after: drawnLater, mentions, modules, isPlain }) {
    // What the bundler could serve, and what is put among the app's own files, is the app's.
    const before = drawn.filter(
      (name) => !/^src\/.*\.(png|css|riot)$/.test(name) && !(isPlain && /\.(png|css)$/.test(name)),
    )
    const after = drawnLater.filter((name) => !/^(src|photos)\//.test(name) && !before.includes(name))
    const names = [...before, ...after, 'package.json']
    const filesFor = (some) => Object.fromEntries(some.map((name) => [name, privateText(name, names)]))
    const code = mentions.map(([at, spell, write]) => write(spell(names[at % names.length]))).join('\n')
    const comment = `/* ${names.map((name) => `url(/${name})`).join(' ')} */`
    const page = `${BARE_APP['public/index.html']}<!-- ${names.map((name) => `<img src="/${name}">`).join('')} -->`
    const folder = await inPlaceResult(
      {
        ...filesFor(before),
        'package.json': `{ "name": "MARKER", "dependencies": { "react": "19"${isPlain ? '' : ', "react-scripts": "5"'} } }`,
        ...(isPlain ? { 'index.html': page, 'public/index.html': page } : { 'public/index.html': page }),
        'public/photos/a.png': '',
        'shared/limits.js': 'export const most = 3\n',
        'src/look.css': comment,
        'src/index.js': `import './look.css'\nimport { most } from '../shared/limits.js'\nconsole.log(most)\n${code}\n`,
      },
      { modules },
    )
    // The app may even ask for a file that was no part of it.
    const asks = before.map((name) => `fetch('/${name}')`).join('\n')
    writeFiles(folder, { ...filesFor(after), 'src/added.js': `export const added = 1\n${code}\n${asks}\n` })
    expect((await updated(folder)).changed).toContain('src/added.js')

    expect(treeOf(folder)).toMatchObject(filesFor([...before, ...after]))
    expect(names.filter((name) => isServed(folder, name))).toEqual([])
    expect(await builtText(folder)).not.toContain('MARKER')
  }
  const { RUNS = 8, SEED = 20 } = process.env
  await fc.assert(fc.asyncProperty(cases, holds), { seed: Number(SEED), numRuns: Number(RUNS), endOnFailure: true })
})
