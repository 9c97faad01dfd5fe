// What an app reaches only through `import()` is in files of its own, once it is built.
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { sharedBrowser } from '../../support/browser.js'
import { built } from '../../support/built-site.js'
import { editFiles } from '../../support/notes.js'
import { ROUTERS } from '../../support/routers.js'
import { expectSameSites, migrateApp } from '../../support/same-behaviour.js'
import { serving } from '../../support/servers.js'

const POLICY = `<meta http-equiv="Content-Security-Policy" content="script-src 'self'">`

const aPackage = (name, files) =>
  Object.fromEntries(
    Object.entries({ 'package.json': JSON.stringify({ name, version: '1.0.0' }), ...files }).map(([file, text]) => [
      `node_modules/${name}/${file}`,
      text,
    ]),
  )

/** `plotter` and `speller` share `counter` with the first screen, so all three are in one script of `vendor/`. */
const APP = {
  ...aPackage('counter', { 'index.js': `export let count = 0\nexport function next() { return ++count }` }),
  ...aPackage('plotter', {
    'index.js': `import { count, next } from 'counter'
      console.log('log: the plotter runs')
      export function plot() { next(); return 'Plotted ' + JSON.stringify({ count }) }`,
  }),
  ...aPackage('speller', { 'index.js': `exports.spell = () => 'Spelled ' + require('counter').next()` }),
  'src/main.jsx': `
    import { createRoot } from 'react-dom/client'
    import App from './App'
    createRoot(document.getElementById('root')).render(<App />)`,
  'src/App.jsx': `
    import { lazy, Suspense, useState } from 'react'
    import { BrowserRouter, Link, Route, Routes } from 'react-router-dom'
    import { next } from 'counter'
    const Sales = lazy(() => import('./Sales'))
    const Stock = lazy(() => import('./Stock'))
    next()
    export default function App() {
      const [word, setWord] = useState('')
      const spell = () => import('speller').then(({ spell }) => setWord(spell()), (error) => setWord(error.name))
      return (
        <BrowserRouter basename={import.meta.env.BASE_URL}>
          <Link id="sales" to="/reports/sales">Sales</Link>
          <Link id="stock" to="/reports/stock">Stock</Link>
          <button id="spell" onClick={spell}>Spell {word}</button>
          <Suspense fallback={<p>Loading</p>}>
            <Routes>
              <Route path="/" element={<p>The first screen</p>} />
              <Route path="/reports/sales" element={<Sales />} />
              <Route path="/reports/stock" element={<Stock />} />
            </Routes>
          </Suspense>
        </BrowserRouter>
      )
    }`,
  'src/Sales.jsx': `
    import { useState } from 'react'
    import { plot } from 'plotter'
    import Total from './Total'
    export default function Sales() {
      const [chart] = useState(plot)
      return <section><h1>Sold today</h1><p>{chart}</p><Total amount={3} /></section>
    }`,
  'src/Stock.jsx': `
    import Total from './Total'
    export default function Stock() {
      return <section><h1>On the shelves</h1><Total amount={8} /></section>
    }`,
  'src/Total.jsx': `
    import { money } from './money'
    export default function Total({ amount }) {
      return <output>All together {money(amount)}</output>
    }`,
  'src/money.js': `
    let calls = 0
    export function money(amount) {
      return amount + ' crowns, sum ' + ++calls
    }`,
}
const LATE_TEXTS = ['Sold today', 'On the shelves', 'All together', 'crowns', 'Plotted', 'Spelled']

async function builtApp(options) {
  const { folder, out } = await migrateApp(APP, { options, packages: ROUTERS[6], compat: expect.any(Array) })
  const site = await built(editFiles(out, [['index.html', '<title>', `${POLICY}<title>`]]))
  const filesWith = (text) =>
    [...site.files.keys()].filter((file) => /\.js$/.test(file) && site.read(file).includes(text))
  return { ...site, original: folder, filesWith }
}

/** Opens a site. `fetched` gets the name of each script that it asks for. */
async function open(folder, address = '') {
  const server = await serving(folder)
  const page = await (await sharedBrowser()).newPage()
  onTestFinished(() => page.close())
  const fetched = []
  page.on('request', (request) => fetched.push(...(/[\w-]+-[\da-f]{10}\.js$/.exec(request.url()) ?? [])))
  await page.goto(new URL(address, server.url).href)
  return { page, fetched }
}

describe.each(['iife', 'pods'])('with %s modules', (modules) => {
  let site
  beforeAll(async () => void (site = await builtApp({ modules })))

  test('late modules, tags and packages are each in one late file', () => {
    const late = site.late.map(({ file }) => file)
    for (const text of LATE_TEXTS) expect(site.filesWith(text), text).toEqual([expect.toBeOneOf(late)])
    expect(site.filesWith('The first screen')).toEqual([site.script])
    const keysFor = (text) => site.late.find(({ file }) => site.read(file).includes(text)).keys.join()
    expect(LATE_TEXTS.map(keysFor)).toEqual(['Sales', 'Stock', 'Sales,Stock', 'Sales,Stock', 'Sales', 'vendor/speller'])
  })

  test('the app behaves as the original', async () => {
    const steps = ['#stock', '#sales', '#spell', '#stock', '#sales'].flatMap((click) => [{ click }, { wait: 400 }])
    await expectSameSites(site.original, site.out, { steps })
  })

  test('a file is fetched when its import first runs, and a shared one once', async () => {
    const { page, fetched } = await open(site.out)
    await page.getByText('The first screen').waitFor()
    expect(fetched.splice(0)).toEqual([site.script])
    await page.click('#stock')
    await page.getByText('8 crowns, sum 1').waitFor()
    expect(fetched.splice(0).sort()).toEqual([...site.filesWith('On the shelves'), ...site.filesWith('crowns')].sort())
    await page.click('#sales')
    await page.getByText('Plotted {"count":2}').waitFor()
    expect(await page.locator('output').textContent()).toBe('All together 3 crowns, sum 2')
    expect(fetched).toContain(site.filesWith('Plotted')[0])
    for (const text of ['crowns', 'Spelled']) expect(fetched).not.toContain(site.filesWith(text)[0])
  })

  test.each([
    ['is not answered', (route) => route.abort()],
    ['gets a page', (route) => route.fulfill({ contentType: 'text/html', body: '<!doctype html>' })],
  ])('an import whose request %s is rejected, and the next one tries again', async (_, answer) => {
    const { page } = await open(site.out)
    await page.route(`**/${site.filesWith('Spelled')}`, answer, { times: 1 })
    await page.click('#spell')
    await page.getByText('Spell TypeError').waitFor()
    // `serve` has put its notice of the error over the page.
    await page.dispatchEvent('#spell', 'click')
    await page.getByText('Spell Spelled 2').waitFor()
  })

  test.each([
    ['crowns', 'src/money.js'],
    ['Plotted', /^vendor\/.*plotter/],
  ])('the map of the file with "%s" leads to its line in %s', (text, source) => {
    const [file] = site.filesWith(text)
    const map = new TraceMap(site.read(`${file}.map`))
    const before = site.read(file).split(text)[0].split('\n')
    const place = originalPositionFor(map, { line: before.length, column: before.at(-1).length })
    expect(place.source).toMatch(source)
    const line = map.sourcesContent[map.sources.indexOf(place.source)].split('\n')[place.line - 1]
    expect(line.slice(place.column, place.column + 12)).toContain(text)
  })
})

test('late files are found from a deep route under a base', async () => {
  const site = await builtApp({ base: '/shop/' })
  const { page } = await open(site.out, '/shop/reports/sales')
  await page.getByText('3 crowns').waitFor()
  expect(await page.locator('h1').textContent()).toBe('Sold today')
})
