// What the user writes between the page's markers outlasts `update`.
import { beforeAll, expect, test } from 'vitest'
import { migrate } from '../../../index.ts'
import { writeFiles } from '../../support/apps.js'
import { editFiles } from '../../support/notes.js'
import { copyOf, inPlaceResult, NOTHING_TO_DO, readIn, removeIn, updated } from '../../support/results.js'

const line = (path) => `<script defer src="/${path}"></script>`
const FIRST = line('runtime/namespace.js')
const ENTRY = line('src/index.js')
const FILES = {
  'src/lib/globals.js': 'var shared = 1\n',
  'src/lib/umd.js': '(function (root) { typeof module === "object" ? (module.exports = 1) : (root.umd = 1) })(this)\n',
  'src/apart.js': "import './apart-too.js'\n",
  'src/apart-too.js': 'export {}\n',
  'vendor/mine.js': 'App.vendor.mine = { default: 1 }\n',
}
const BEFORE = [
  '<!-- Polyfills first -->',
  line('src/lib/globals.js'),
  '<script src="/socket.io/socket.io.js"></script>',
]
const BETWEEN = [
  '<link rel="preload" as="image" href="/a.png">',
  line('src/lib/umd.js'),
  line('vendor/mine.js'),
  '<script type="module" src="/src/apart.js"></script>',
  '<script async src="https://example.test/count.js"></script> <script>window.API = "/v2"</script>',
]

let edited
beforeAll(async () => {
  edited = editFiles(writeFiles(await inPlaceResult(), FILES), [
    ['index.html', FIRST, [...BEFORE, FIRST].join('\n    ')],
    ['index.html', ENTRY, [...BETWEEN, '<script defer data-main src="/src/index.js?v=2"></script>'].join('\n    ')],
    ['src/index.js', 'document.title', 'use(App.vendor.mine.default)\n  document.title'],
  ])
  await updated(edited)
})

test("the user's lines, attributes and scripts stay as they are, and where they are", async () => {
  expect(readIn(edited, 'index.html')).toContain([...BEFORE, FIRST].join('\n    '))
  expect(readIn(edited, 'index.html')).toContain([...BETWEEN, '<script defer data-main'].join('\n    '))
  expect(await updated(edited)).toEqual(NOTHING_TO_DO)
})

test('a new script gets one line, and a removed one loses its line', async () => {
  const [folder, before] = [copyOf(edited), readIn(edited, 'index.html')]
  writeFiles(folder, { 'src/more.js': 'export const more = 1\n', 'src/plain.js': 'var plain = 1\n' })
  expect((await updated(folder)).codes).toEqual([])
  const lines = `${line('src/more.js')}\n    ${line('src/plain.js')}\n    `
  expect(readIn(folder, 'index.html').replace(lines, '')).toBe(before)
  for (const [file, text] of Object.entries({ ...FILES, 'src/plain.js': 'var plain = 1\n' }))
    expect(readIn(folder, file), file).toBe(text)

  for (const file of ['src/more.js', 'src/plain.js']) removeIn(folder, file)
  await updated(folder)
  expect(readIn(folder, 'index.html')).toBe(before)
})

test("a new base reaches the app's own lines, which keep their attributes", async () => {
  const folder = copyOf(edited)
  await migrate(folder, { transforms: ['script-tags'], base: '/shop', inPlace: true, force: true })
  expect(readIn(folder, 'index.html')).toContain('<script defer data-main src="/shop/src/index.js?v=2">')
})

test('a marker counts only as a comment of the page, and a call of Pods only as code', async () => {
  const page = '<head><script>use("<!-- riot-migrate:scripts -->")</script></head>'
  const folder = await inPlaceResult({ 'public/index.html': page, 'src/index.js': "// Pod.require('x')\nexport {}\n" })
  expect(readIn(folder, 'index.html')).toContain(ENTRY)
  expect(readIn(folder, 'MIGRATION.md')).toContain('# Migration')
})
