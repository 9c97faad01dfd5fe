import http from 'node:http'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { verify } from '../../../commands/verify/index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { sharedBrowser } from '../../support/browser.js'
import { reactNotes, riotNotes } from '../../support/notes.js'
import { comparePages } from '../../support/static-sites.js'

/** Another host, as far as the apps know. Each reply differs, so a request that is sent twice shows. */
async function otherHost() {
  const received = []
  const server = http.createServer(async (request, response) => {
    received.push(`${request.method} ${request.url} ${Buffer.concat(await request.toArray())}`)
    response.end(`Reply ${received.length}`)
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => server.close().closeAllConnections())
  return { host: `127.0.0.1:${server.address().port}`, received }
}

async function addTwoNotes(host, plan, ...edits) {
  const edit = ['index.html', '/api/notes', `http://${host}/notes`]
  const steps = [
    { type: 'input', text: 'a\n' },
    { type: 'input', text: 'b\n' },
  ]
  return verify(reactNotes(edit), riotNotes(edit, ...edits), { steps, ...plan, browser: await sharedBrowser() })
}

test('another host is blocked, and named', async () => {
  const { host, received } = await otherHost()
  const verdict = await addTwoNotes(host, {})
  expect(verdict).toMatchObject({
    difference: undefined,
    blockedHosts: [host],
    unanswered: [`POST http://${host}/notes`],
  })
  expect(verdict.sharedErrors).toEqual(['TypeError: Failed to fetch', 'TypeError: Failed to fetch'])
  expect(received).toEqual([])
})

test('a canned reply answers for another host', async () => {
  const { host, received } = await otherHost()
  const verdict = await addTwoNotes(host, { api: { [`POST http://${host}/no*`]: { text: 'Canned' } } })
  expect(verdict).toMatchObject({ difference: undefined, blockedHosts: [], sharedErrors: [] })
  expect(received).toEqual([])
})

test('an allowed request is sent once, and replayed to the migrated app', async () => {
  const { host, received } = await otherHost()
  expect(await addTwoNotes(host, { allow: [host] })).toMatchObject({ difference: undefined, sharedErrors: [] })
  expect(received).toEqual(['POST /notes a', 'POST /notes b'])
})

test('a change that only the migrated app asks for is not sent', async () => {
  const { host, received } = await otherHost()
  const verdict = await addTwoNotes(host, { allow: [host] }, ['src/api.js', "'POST'", "'DELETE'"])
  expect(verdict.difference).toBeDefined()
  expect(received).toEqual(['POST /notes a'])
})

const harOf = (data) => path.join(writeFiles(temporaryFolder(), { 'a.har': JSON.stringify(data) }), 'a.har')
const entry = (url, text, { request, response, content } = {}) => ({
  request: { method: 'GET', url, ...request },
  response: {
    status: 200,
    headers: [{ name: 'Content-Encoding', value: 'br' }],
    content: { text, ...content },
    ...response,
  },
})

test('a HAR file answers by address, query and body, in its order', async () => {
  const posted = (text) => ({ request: { method: 'POST', postData: { text } } })
  const entries = [
    entry('http://localhost:3000/api/count', undefined, { response: { status: 0 } }),
    entry('http://localhost:3000/api/count', 'one'),
    entry('http://localhost:3000/api/count', btoa('two'), { content: { encoding: 'base64' } }),
    entry('https://api.example.test/list?page=1&at=5', 'first'),
    entry('https://api.example.test/list?page=2&at=6', 'second', { response: { status: 304 } }),
    entry('https://api.example.test/graph', 'A', posted('a')),
    entry('https://api.example.test/graph', 'B', posted('b')),
    entry('https://api.example.test/old', '', {
      response: { status: 302, headers: [{ name: 'Location', value: '/list?page=1' }] },
    }),
  ]
  const page = `<p></p><script>(async () => {
    const api = 'https://api.example.test'
    for (const request of [['/api/count'], ['/api/count'], ['/api/count'], [api + '/list?page=2&at=9'], [api + '/graph', { method: 'POST', body: 'b' }], [api + '/old'], ['https://other.example.test/graph']])
      document.body.firstChild.append(await fetch(...request).then((reply) => reply.text(), () => 'none'), ' ')
  })()</script>`
  const { difference } = await comparePages(page, '<p>Other</p>', { har: harOf({ log: { entries } }) })
  expect(difference.original).toBe('"one two two second B first none "')
})

test.each([
  [{}, /is not a HAR file/],
  [{ log: { entries: [{ request: {} }] } }, /entry 1 lacks/],
  [{ log: { entries: [entry('https://a.test/', undefined, { content: { size: 9 } })] } }, /with their content/],
])('%j is refused as a HAR file', async (data, message) => {
  await expect(comparePages('', '', { har: harOf(data) })).rejects.toThrow(message)
})

test('a canned redirect does not lead out of the browser', async () => {
  const { host, received } = await otherHost()
  const page = "<p>Page</p><script>fetch('/go')</script>"
  const verdict = await comparePages(page, page, {
    api: { 'GET /go': { status: 302, headers: { Location: `http://${host}/` } } },
  })
  expect([verdict.unanswered, received]).toEqual([['GET /go'], []])
})

test("a service worker runs, may wait for the page's clock, and reaches no other host", async () => {
  const { host, received } = await otherHost()
  const worker = `addEventListener('activate', () => clients.claim())
    addEventListener('fetch', (event) => event.request.url.endsWith('/mocked') && event.respondWith((async () => {
      const outside = await fetch('http://${host}/').then(() => 'open', () => 'blocked')
      const { port1, port2 } = new MessageChannel()
      ;(await clients.get(event.clientId)).postMessage('request', [port2])
      return new Response(await new Promise((done) => (port1.onmessage = ({ data }) => done(data + outside))))
    })()))`
  const page = `<p>Waiting</p><script>
    const { serviceWorker } = navigator
    serviceWorker.onmessage = ({ ports }) => setTimeout(() => ports[0].postMessage('Mocked, '), 2000)
    serviceWorker.oncontrollerchange = async () => (document.body.firstChild.textContent = await (await fetch('/mocked')).text())
    serviceWorker.register('/worker.js')
  </script>`
  const { difference, steps, passing } = await comparePages(page, page.replace('Mocked', 'Other'), {
    files: { 'worker.js': worker },
    steps: [{ wait: 1000 }, { wait: 1000 }],
  })
  expect([difference?.original, steps.length, passing, received]).toEqual(['"Mocked, blocked"', 2, 0, []])
})
