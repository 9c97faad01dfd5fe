import { createHash } from 'node:crypto'
import { once } from 'node:events'
import http from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
import { serve } from '../../../commands/serve/index.ts'
import { sharedBrowser } from '../../support/browser.js'
import { riotNotes } from '../../support/notes.js'
import { migrateApp } from '../../support/same-behaviour.js'
import { onCreateReactApp, onVite } from '../../support/workspace-apps.js'

/** Answers a request with what it got, and a WebSocket with its path. */
async function backEnd() {
  const server = http.createServer(async (request, response) =>
    response.end(`${request.method} ${request.url} ${Buffer.concat(await request.toArray())}`.trim()),
  )
  server.on('upgrade', ({ url, headers }, socket) => {
    const key = createHash('sha1')
      .update(`${headers['sec-websocket-key']}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`)
      .digest('base64')
    socket.write(`HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: ${key}\r\n\r\n`)
    socket.on('error', () => {}).end(Buffer.from([0x81, url.length, ...Buffer.from(url)]))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const close = () => void server.close().closeAllConnections()
  onTestFinished(close)
  return { target: `http://127.0.0.1:${server.address().port}`, close }
}

async function serving(folder, options) {
  const server = await serve(folder, { port: 0, ...options })
  onTestFinished(server.close)
  const textAt = async (address, request) => (await fetch(new URL(address, server.url), request)).text()
  return { ...server, textAt }
}

test("Create React App's proxy gets what no file or page answers", async () => {
  const { target } = await backEnd()
  const { out, diagnostics } = await migrateApp({ ...onCreateReactApp({ proxy: target }), 'src/setupProxy.js': '' })
  expect(diagnostics).toMatchObject([{ code: 'dev-proxy', file: 'src/setupProxy.js' }])
  const { textAt } = await serving(out)
  expect(await textAt('/api/count?a=1')).toBe('GET /api/count?a=1')
  expect(await textAt('/notes', { method: 'POST', body: 'milk' })).toBe('POST /notes milk')
  expect(await textAt('/notes', { headers: { accept: 'text/html' } })).toContain('<div id="root">')
  expect(await textAt('/src/api.js')).toContain('fetchCount')
  expect(await (await serving(out, { proxy: false })).textAt('/api/count')).toBe('Not found')
})

test("Vite's proxy is followed with its rewrite, WebSockets included", async () => {
  const { target } = await backEnd()
  const rules = `'/api': { target: '${target}', rewrite: (path) => path.replace(/^\\/api/, '/v2') },
    '^/live/.*': { target: '${target.replace('http', 'ws')}', ws: true }, '/other': process.env.OTHER`
  const { out, diagnostics } = await migrateApp(onVite(`server: { proxy: { ${rules} } }`))
  expect(diagnostics).toMatchObject([{ code: 'dev-proxy', message: expect.stringContaining('/other') }])
  const { textAt, url } = await serving(out)
  expect([await textAt('/api/count'), await textAt('/count')]).toEqual(['GET /v2/count', 'Not found'])

  const page = await (await sharedBrowser()).newPage()
  onTestFinished(() => page.close())
  await page.goto(url)
  const firstMessage = () =>
    new Promise((resolve) => (new WebSocket('/live/7').onmessage = ({ data }) => resolve(data)))
  expect(await page.evaluate(firstMessage)).toBe('/live/7')
})

test('a back end that has stopped gives 502, and is named', async () => {
  const [{ target, close }, problems] = [await backEnd(), []]
  const { textAt, url } = await serving(riotNotes(), {
    proxy: [`/api=${target}`],
    onProblem: (text) => problems.push(text),
  })
  expect(await textAt('/api/a')).toBe('GET /api/a')
  close()
  expect((await fetch(`${url}api/a`)).status).toBe(502)
  expect(problems).toEqual([expect.stringContaining(`GET /api/a cannot be forwarded to ${target}`)])
})

test("a rule that is no address, and the back end's own port, are refused", async () => {
  const { target } = await backEnd()
  await expect(serve(riotNotes(), { proxy: ['/api=nowhere'] })).rejects.toThrow("'nowhere' is not an address")
  await expect(serve(riotNotes(), { proxy: [target], port: Number(new URL(target).port) })).rejects.toThrow(
    "the back end's",
  )
})
