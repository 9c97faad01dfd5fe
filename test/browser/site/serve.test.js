import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { serve } from '../../../commands/serve/index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { sharedBrowser } from '../../support/browser.js'
import { editFiles, riotNotes } from '../../support/notes.js'

async function serving(folder) {
  const server = await serve(folder, { port: 0 })
  onTestFinished(server.close)
  return server.url
}

/** Unlike `fetch`, this sends the path exactly as it is written. */
const ask = (url, address, headers = {}, method = 'GET') =>
  new Promise((resolve, reject) => {
    const request = http.request(url, { path: address, headers, method }, async (response) => {
      const body = Buffer.concat(await response.toArray()).toString()
      resolve({ status: response.statusCode, headers: response.headers, body })
    })
    request.on('error', reject).end()
  })

async function openPage(url) {
  const page = await (await sharedBrowser()).newPage()
  onTestFinished(() => page.close())
  await Promise.all([page.waitForResponse(/events$/), page.goto(url)])
  return page
}

const NAVIGATION = { accept: 'text/html' }

test('listens on loopback, and sends files with their types', async () => {
  const url = await serving(writeFiles(riotNotes(), { 'src/é b.svg': '<svg/>' }))
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/)
  expect(await ask(url, '/src/%C3%A9%20b.svg?v=1')).toMatchObject({
    body: '<svg/>',
    headers: { 'content-type': 'image/svg+xml' },
  })
  expect((await ask(url, '/src/api.js', {}, 'POST')).status).toBe(405)
})

test('a deep address gets the page, and a missing script does not', async () => {
  const url = await serving(riotNotes())
  expect((await ask(url, '/notes/v1.2', NAVIGATION)).body).toContain('<title>Notes</title>')
  expect((await ask(url, '/src/gone.js', { accept: '*/*' })).status).toBe(404)
})

test('nothing comes from outside the folder, and no dotfile', async () => {
  const folder = writeFiles(riotNotes(), {
    '../outside.txt': 'private',
    '../site-next/file.txt': 'private',
    '.env': 'private',
  })
  fs.symlinkSync(path.join(folder, '../outside.txt'), path.join(folder, 'link.txt'))
  fs.symlinkSync(path.join(folder, '..'), path.join(folder, 'up'))
  const url = await serving(folder)
  const addresses = [
    '/../outside.txt',
    '/%2e%2e/outside.txt',
    '/..%2fsite-next/file.txt',
    '/link.txt',
    '/up/outside.txt',
    '/.env',
    '/%00',
    '/%zz',
  ]
  for (const address of addresses) expect((await ask(url, address)).status, address).toBe(404)
})

test('a request under a name that is not this machine’s is refused', async () => {
  const url = await serving(riotNotes())
  expect((await ask(url, '/', { host: 'elsewhere.test' })).status).toBe(403)
  expect((await ask(url, '/', { host: 'localhost:8080' })).status).toBe(200)
})

test('a site that was migrated with a base is served under it', async () => {
  const folder = writeFiles(temporaryFolder(), {
    'index.html': '<script src="/shop/src/a.js"></script>',
    'src/a.js': 'run()',
  })
  const url = await serving(folder)
  expect(new URL(url).pathname).toBe('/shop/')
  expect((await ask(url, '/shop/src/a.js')).body).toBe('run()')
  expect((await ask(url, '/', NAVIGATION)).headers.location).toBe('/shop/')
})

test('a folder with no page, and a port that is taken, are refused', async () => {
  await expect(serve(temporaryFolder())).rejects.toThrow('has no index.html')
  const folder = riotNotes()
  const port = Number(new URL(await serving(folder)).port)
  await expect(serve(folder, { port })).rejects.toThrow(/EADDRINUSE.*--port/)
})

test('the page reloads on a change, shows a broken tag, and recovers', async () => {
  const folder = riotNotes()
  const page = await openPage(await serving(folder))
  await page.getByText('Ready').waitFor()

  editFiles(folder, [['src/note-list.riot', '<p>{ state.status }', '<p>{ state status }']])
  expect(await page.getByRole('alert').textContent()).toMatch(/^src\/note-list\.riot:8\nSyntaxError: Unexpected token/)

  editFiles(folder, [['src/note-list.riot', '{ state status }', 'Mended']])
  await page.getByText('Mended').waitFor()
  expect(await page.getByRole('alert').count()).toBe(0)
})

test('a tag whose script throws as it loads is shown too', async () => {
  const page = await openPage(await serving(riotNotes(['src/note-list.riot', 'App.api', 'App.gone'])))
  expect(await page.getByRole('alert').textContent()).toMatch(/^src\/note-list\.riot\nTypeError: Cannot destructure/)
})
