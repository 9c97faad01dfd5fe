import { expect, test } from 'vitest'
import { serve } from '../../../commands/serve/index.ts'
import { riotNotes } from '../../support/notes.js'
import { migrateApp } from '../../support/migrate-app.js'
import { onCreateReactApp } from '../../support/workspace-apps.js'
import { backEnd, serving } from '../../support/servers.js'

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
