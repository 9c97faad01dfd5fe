import http from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
import { verify } from '../../verify/index.ts'
import { sharedBrowser } from '../support/browser.js'
import { reactNotes, riotNotes } from '../support/notes.js'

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
  expect(verdict).toMatchObject({ difference: undefined, blockedHosts: [host] })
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
