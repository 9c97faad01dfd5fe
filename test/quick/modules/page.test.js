import { expect, test } from 'vitest'
import { END_MARKER } from '../../../core/packages/markers.ts'
import { convert, listedIn, PAGE, runPage, transform } from '../../support/run-page.js'

const APP = {
  'src/main.js': `import './b.js'\nimport { a } from './a.js'\nlog('main', a)`,
  'src/a.js': `log('a')\nexport const a = 1`,
  'src/b.js': `log('b')`,
}
const relist = (files) => transform(files, ['script-tags'])
const without = (files, path) => Object.fromEntries(Object.entries(files).filter(([other]) => other !== path))
const codesOf = ({ diagnostics }) => diagnostics.map(({ code, file }) => `${code} ${file}`)

test('addresses start from the base, and are escaped', async () => {
  const files = await convert({ 'src/main.js': `import './a "&é".js'`, 'src/a "&é".js': '' }, 'iife', { base: '/shop' })
  expect(files['index.html']).toContain('<script defer src="/shop/src/a%20%22%26%C3%A9%22.js"></script>')
  expect((await relist(files)).files).toEqual(files)
})

test('a plain bundle gives its place to plain scripts', async () => {
  const page = `<body>\n  <script src="/src/main.js"></script>\n  <script>start()</script>\n</body>\n`
  const html = (await convert({ ...APP, 'index.html': page }))['index.html']
  expect(html).toContain(`<script src="/src/main.js"></script>\n  ${END_MARKER}\n  <script>start()</script>`)
  expect(html).not.toContain('defer')
})

test('a page with neither head nor body gets the scripts at its end', async () => {
  const files = await convert({ ...APP, 'index.html': '<DIV id=root></DIV>' })
  expect(await runPage(files)).toEqual(['b', 'a', 'main 1'])
})

test('added files go where they are needed, and a service worker stays out', async () => {
  const files = await convert(APP)
  const { files: after, diagnostics } = await relist({
    ...files,
    'src/b.js': `;(function () {\n  log('b', App.total)\n})()`,
    'src/total.js': `App.total = App.a.a + 1`,
    'src/extra.js': `log('extra')`,
    'worker.js': `self.skipWaiting()`,
  })
  expect(diagnostics).toEqual([])
  expect(await runPage(after)).toEqual(['a', 'b 2', 'extra', 'main 1'])
})

test('a removed file leaves the page, and is reported if a script still reads it', async () => {
  const files = await convert(APP)
  expect(listedIn((await relist(without(files, 'src/b.js'))).files)).not.toContain('/src/b.js')
  expect(codesOf(await relist(without(files, 'src/a.js')))).toEqual(['missing-script src/main.js'])
})

test('scripts that need each other as they load are reported', async () => {
  const files = { ...(await convert(APP)), 'src/x.js': 'App.x = App.y', 'src/y.js': 'App.y = App.x' }
  expect(codesOf(await relist(files))).toEqual(['script-cycle src/x.js'])
})

test('a page that has lost a marker is left alone', async () => {
  const files = await convert(APP)
  files['index.html'] = files['index.html'].replace(END_MARKER, '')
  const result = await relist(files)
  expect(codesOf(result)).toEqual(['broken-markers index.html'])
  expect(result.files).toEqual(files)
})

test('JSX and a missing page are reported', async () => {
  expect(codesOf(await relist({ 'index.html': PAGE, 'src/main.js': 'log(<p />)' }))).toEqual([
    'still-a-module src/main.js',
  ])
  expect(codesOf(await relist({ 'src/main.js': 'log(1)' }))).toEqual(['no-page index.html'])
})
