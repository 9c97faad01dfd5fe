// Tags written from Riot's guide, and Riot's own packages, on a bare Riot page and inside migrated tags.
import { buildSync } from 'esbuild'
import fs from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { serve } from '../../../commands/serve/index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { sharedBrowser } from '../../support/browser.js'
import { editFiles } from '../../support/notes.js'
import { migrateApp } from '../../support/same-behaviour.js'
import { withEntry } from '../../support/entry.js'

const GUIDE = 'fixtures/riot-guide'
const PACKAGES = { 'route.js': 'route/index.umd.js', 'reload.js': 'hot-reload/index.cjs', 'lazy.js': 'lazy/index.cjs' }
const FILES = Object.fromEntries([
  // @riotjs/lazy expects this as a global.
  [
    'util.js',
    buildSync({ entryPoints: ['@riotjs/util/dom'], bundle: true, globalName: 'riotUtil', write: false }).outputFiles[0]
      .text,
  ],
  ...Object.entries(PACKAGES).map(([name, file]) => [name, fs.readFileSync(path.join('node_modules/@riotjs', file))]),
  ...fs.readdirSync(GUIDE).map((name) => [name, fs.readFileSync(path.join(GUIDE, name))]),
])
const SCRIPTS = Object.keys(FILES)
  .map((name) => `<script ${name.endsWith('.riot') ? 'type="riot"' : 'defer'} src="/${name}"></script>`)
  .join('')
const RIOT = /<script [^>]*\/vendor\/riot-tags[^>]*><\/script>/

async function open(folder) {
  const server = await serve(folder, { port: 0 })
  const page = await (await sharedBrowser()).newPage()
  const errors = []
  page.setDefaultTimeout(10_000)
  page.on('pageerror', (error) => errors.push(error.message))
  onTestFinished(() => Promise.all([page.close(), server.close()]))
  await page.goto(server.url)
  return { page, errors }
}

async function probe(folder) {
  const { page, errors } = await open(folder)
  const text = async (selector) => (await page.locator(selector).innerText()).replace(/\s+/g, ' ')
  const seen = { lazy: await text('#lazy:has-text("tag"), guide-lazy:has-text("tag")'), plugin: await text('#plugin') }
  await page.click('guide-counter button')
  seen.counter = [await text('guide-counter'), await text('#heard')]
  seen.colours = await page.evaluate(() =>
    ['guide-counter button', '#add'].map((one) => getComputedStyle(document.querySelector(one)).color),
  )
  await page.fill('#text', 'hi')
  await page.click('#add')
  seen.slots = [await text('guide-list >> nth=0'), await text('guide-list >> nth=1')]
  seen.pure = await text('guide-pure')
  await page.click('#go')
  seen.route = [await text('#routed'), new URL(page.url()).pathname]
  await page.evaluate(() =>
    window.riotHotReload(window.tagFrom('<guide-counter>Reloaded at { state.count }</guide-counter>')),
  )
  seen.reloaded = await text('guide-counter')
  await page.click('guide-leaving button')
  seen.leaving = await page.locator('guide-leaving').count()
  return { ...seen, errors, trace: await page.evaluate(() => window.trace) }
}

const EXPECTED = {
  lazy: 'late tag',
  plugin: 'Hello from guide-demo',
  counter: ['3', 'count 3'],
  colours: ['rgb(0, 128, 0)', 'rgb(0, 0, 0)'],
  slots: ['0: A 1: B 2: C 3 in all', 'Nothing more'],
  pure: 'pure 3',
  route: ['About riot', '/about/riot'],
  reloaded: 'Reloaded at 3',
  leaving: 0,
  errors: [],
  trace: ['mounted with 3 rows', 'at once: input hi', 'left'],
}

/** Migrates an app whose `<hr>` then gives way to `markup`. */
async function migratedAround(markup, options) {
  const { out, read, components } = await migrateApp(
    withEntry({ 'src/App.jsx': 'export default () => <main><hr /></main>' }),
    { options },
  )
  const page = read('index.html').replace(RIOT, (riot) => riot + SCRIPTS)
  return editFiles(writeFiles(out, { ...FILES, 'index.html': page }), [[components[0].output, '<hr>', markup]])
}

test('on a bare Riot page', async () => {
  const start = '<script type="module">riot.compile().then(() => riot.mount("guide-demo"))</script>'
  const page = `<!doctype html><body><guide-demo></guide-demo><script src="/riot.js"></script>${SCRIPTS}${start}</body>`
  const riot = fs.readFileSync('node_modules/riot/riot+compiler.min.js')
  expect(await probe(writeFiles(temporaryFolder(), { ...FILES, 'index.html': page, 'riot.js': riot }))).toEqual(
    EXPECTED,
  )
})

test.each([
  ['plain', {}],
  ['compat', { compat: true }],
])('the same inside a %s tag', async (_, options) => {
  expect(await probe(await migratedAround('<guide-demo />', options))).toEqual(EXPECTED)
})

test("a compat tag gives slots and slot props to the guide's tags, and holds a route", async () => {
  const markup = `<guide-list items={ ['p', 'q'] }><template slot="row"><b style={ { opacity: index } }>{ item }</b></template>end</guide-list>
    <router><a id="go" href="/shop/7">Shop</a><route path="/shop/:id"><p id="routed">{ route.params.id }</p></route></router>`
  const { page, errors } = await open(await migratedAround(markup, { compat: true }))
  await page.click('#go')
  expect(await page.locator('#routed').innerText()).toBe('7')
  expect(await page.locator('guide-list').innerHTML()).toBe(
    '<ul><li><b style="opacity: 0;">p</b></li><li><b style="opacity: 1;">q</b></li></ul>end',
  )
  expect(errors).toEqual([])
})

test.each([
  ['plain', {}],
  ['compat', { compat: true }],
])('a %s migrated tag mounts, updates and unmounts through riot.mount', async (_, options) => {
  const counter = `import { useEffect, useState } from 'react'
    export default function Counter({ label }) {
      const [count, setCount] = useState(0)
      useEffect(() => { document.title = label + count }, [label, count])
      return <button onClick={() => setCount(count + 1)}>{label} {count}</button>
    }`
  const app = `import Counter from './Counter'\nexport default () => <main><Counter label="First" /></main>`
  const { out } = await migrateApp(withEntry({ 'src/App.jsx': app, 'src/Counter.jsx': counter }), { options })
  const { page, errors } = await open(out)
  await page.waitForSelector('main button')
  await page.evaluate(() => {
    document.body.insertAdjacentHTML('beforeend', '<button id="own"></button>')
    window.own = window.riot.mount('#own', { label: 'Own' }, 'app-counter')[0]
  })
  await page.click('#own')
  await expect.poll(() => page.title()).toBe('Own1')
  await page.evaluate(() => void window.own.update({ count: 7 }))
  expect(await page.locator('#own').innerText()).toBe('Own 7')
  await page.evaluate(() => void window.own.unmount())
  expect(await page.locator('button').allInnerTexts()).toEqual(['First 0'])
  expect(errors).toEqual([])
})
