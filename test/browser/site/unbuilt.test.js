// The page without a build: its kept tags, its stack traces, and what `serve` says of its errors.
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { update } from '../../../commands/update/index.ts'
import { serve } from '../../../commands/serve/index.ts'
import { temporaryFolder } from '../../support/apps.js'
import { sharedBrowser } from '../../support/browser.js'
import { editFiles } from '../../support/notes.js'
import { migrateApp } from '../../support/same-behaviour.js'
import { onVite } from '../../support/workspace-apps.js'

let migrated
beforeAll(async () => void (migrated = (await migrateApp(onVite())).out))

function copy(...edits) {
  const folder = temporaryFolder()
  fs.cpSync(migrated, folder, { recursive: true })
  return editFiles(folder, edits)
}

async function open(folder, prepare) {
  const [problems, compilers] = [[], []]
  const server = await serve(folder, { port: 0, onProblem: (text) => problems.push(text) })
  const page = await (await sharedBrowser()).newPage()
  onTestFinished(() => Promise.all([page.close(), server.close()]))
  page.on('request', (request) => request.url().includes('compiler') && compilers.push(request))
  if (prepare) await page.addInitScript(prepare)
  await page.goto(server.url)
  return { page, problems, compilers, url: server.url }
}

const lineOf = (folder, file, text) =>
  fs
    .readFileSync(path.join(folder, file), 'utf8')
    .split('\n')
    .findIndex((line) => line.includes(text)) + 1

test('the compiler is fetched only when a tag has changed', async () => {
  const folder = copy()
  const { page, compilers } = await open(folder)
  await page.getByText('0 in the basket').waitFor()
  // A transaction waits for the writes before it.
  await page.evaluate(
    () =>
      new Promise(
        (resolve) =>
          (indexedDB.open('riot-migrate').onsuccess = ({ target }) =>
            (target.result.transaction('tags').objectStore('tags').count().onsuccess = resolve)),
      ),
  )
  await page.reload()
  await page.getByText('Add').click()
  await page.getByText('1 in the basket').waitFor()
  expect(compilers.length).toBe(1)

  editFiles(folder, [['src/app-basket.riot', 'in the basket', 'in the bucket']])
  await page.getByText('0 in the bucket').waitFor()
  expect(compilers.length).toBe(2)
})

test.each([
  [
    'refused',
    () =>
      Object.defineProperty(window, 'indexedDB', {
        get: () => {
          throw new DOMException('', 'SecurityError')
        },
      }),
  ],
  [
    'full',
    () =>
      (IDBObjectStore.prototype.put = () => {
        throw new DOMException('', 'QuotaExceededError')
      }),
  ],
  ['silent', () => (IDBFactory.prototype.open = () => ({}))],
])('a storage that is %s is harmless', async (_, prepare) => {
  const { page, problems } = await open(copy(), prepare)
  await page.getByText('Add').click()
  await page.getByText('1 in the basket').waitFor()
  expect(problems).toEqual([])
})

test.each([
  ['a typo in a script', 'src/actions.js', 'const add = (count) =>', 'const add = (count) = >', 'SyntaxError'],
  ['a script that throws as it loads', 'src/actions.js', 'App.api', 'App.apy', 'TypeError'],
  ['a tag that does not compile', 'src/app-basket.riot', 'note.text', 'note text', 'SyntaxError'],
  ["a tag's script that throws", 'src/app-basket.riot', 'App.actions', 'App.gone', 'TypeError'],
  ['an expression that throws while drawing', 'src/app-basket.riot', 'note.text', 'note.gone.text', 'TypeError'],
])('%s is shown alone, with its file and line, in the page and in the terminal', async (_, file, text, wrong, kind) => {
  const folder = copy([file, text, wrong])
  const { page, problems } = await open(folder)
  const shown = await page.getByRole('alert').textContent()
  expect(shown).toMatch(new RegExp(`^${file}:${lineOf(folder, file, wrong)}\n${kind}: .*\n> `))
  await vi.waitFor(() => expect(problems).toEqual([shown]), 30_000)
})

test("the compiler, which comes late, leaves the app's globals alone", async () => {
  const { page } = await open(copy(['src/index.js', 'riot.compile()', "window.t = 'translate'\n  riot.compile()"]))
  await page.getByText('0 in the basket').waitFor()
  expect(await page.evaluate(() => window.t)).toBe('translate')
})

test('a stack trace names the tag and its line', async () => {
  const folder = copy([
    'src/app-basket.riot',
    'export default {',
    'export default {\n      onMounted() {\n        window.trace = new Error().stack\n      },',
  ])
  const { page } = await open(folder)
  const trace = await (await page.waitForFunction(() => window.trace)).jsonValue()
  expect(trace).toContain(`/src/app-basket.riot:${lineOf(folder, 'src/app-basket.riot', 'window.trace')}:`)
})

test('another site cannot write to the terminal', async () => {
  const { url, problems } = await open(copy())
  const { status } = await fetch(`${url}.riot-migrate/errors`, {
    method: 'POST',
    body: 'x',
    headers: { origin: 'http://elsewhere.test' },
  })
  expect([status, problems]).toEqual([403, []])
})

test('an app that calls the compiler gets Riot with it', async () => {
  const folder = copy([
    'src/index.js',
    'riot.compile()',
    "window.code = riot.compileFromString('<a-b/>').code\n  riot.compile()",
  ])
  await update(folder)
  const { page } = await open(folder)
  await page.getByText('0 in the basket').waitFor()
  expect(await page.evaluate(() => window.code)).toContain("name: 'a-b'")
})

test('opened from the disk, the page says that it needs a server', async () => {
  const page = await (await sharedBrowser()).newPage()
  onTestFinished(() => page.close())
  await page.goto(pathToFileURL(path.join(migrated, 'index.html')).href)
  expect(await page.textContent('body')).toContain('This page needs a server')
})
