import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'
import { expect, test } from 'vitest'
import { serve } from '../../../commands/serve/index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { riotNotes } from '../../support/notes.js'
import { serving } from '../../support/servers.js'

const addressOf = async (folder) => (await serving(folder)).url

/** Unlike `fetch`, this sends the path exactly as it is written. */
const ask = (url, address, headers = {}, method = 'GET') =>
  new Promise((resolve, reject) => {
    const request = http.request(url, { path: address, headers, method }, async (response) => {
      const body = Buffer.concat(await response.toArray()).toString()
      resolve({ status: response.statusCode, headers: response.headers, body })
    })
    request.on('error', reject).end()
  })

const NAVIGATION = { accept: 'text/html' }

test('listens on loopback, and sends files with their types', async () => {
  const url = await addressOf(writeFiles(riotNotes(), { 'src/é b.svg': '<svg/>' }))
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/)
  expect(await ask(url, '/src/%C3%A9%20b.svg?v=1')).toMatchObject({
    body: '<svg/>',
    headers: { 'content-type': 'image/svg+xml' },
  })
  expect((await ask(url, '/src/api.js', {}, 'POST')).status).toBe(405)
})

test('a deep address gets the page, and a missing script does not', async () => {
  const url = await addressOf(riotNotes())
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
  const url = await addressOf(folder)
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
  const url = await addressOf(riotNotes())
  expect((await ask(url, '/', { host: 'elsewhere.test' })).status).toBe(403)
  expect((await ask(url, '/', { host: 'localhost:8080' })).status).toBe(200)
})

test('a site that was migrated with a base is served under it', async () => {
  const folder = writeFiles(temporaryFolder(), {
    'index.html': '<script src="/shop/src/a.js"></script>',
    'src/a.js': 'run()',
  })
  const url = await addressOf(folder)
  expect(new URL(url).pathname).toBe('/shop/')
  expect((await ask(url, '/shop/src/a.js')).body).toBe('run()')
  expect((await ask(url, '/', NAVIGATION)).headers.location).toBe('/shop/')
})

test('a folder with no page, and a port that is taken, are refused', async () => {
  await expect(serve(temporaryFolder())).rejects.toThrow('has no index.html')
  const folder = riotNotes()
  const port = Number(new URL(await addressOf(folder)).port)
  await expect(serve(folder, { port })).rejects.toThrow(/EADDRINUSE.*--port/)
})
