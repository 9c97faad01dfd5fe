import { expect, test } from 'vitest'
import { serve } from '../../../commands/serve/index.ts'
import { riotNotes } from '../../support/notes.js'
import { migrateApp } from '../../support/migrate-app.js'
import { onCreateReactApp, onVite, SHOP } from '../../support/workspace-apps.js'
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

test("Vite's rules keep their patterns, their options and what .env says, and redirects stay", async () => {
  const { target } = await backEnd((request, response) => {
    const headers = { location: `http://${request.headers.host}/items/`, 'set-cookie': 'id=1; Domain=back.test' }
    response.writeHead(302, headers).end(request.headers['x-forwarded-for'])
  })
  const config = `import { defineConfig, loadEnv } from 'vite'
export default defineConfig(({ mode }) => {
  const env = loadEnv(mode, process.cwd(), '')
  const api = { target: env.BACK || 'http://127.0.0.1:1', changeOrigin: true, xfwd: true, cookieDomainRewrite: '' }
  return { server: { proxy: { '^/files.*': api, '/private': env.PRIVATE } } }
})`
  const env = `BACK=${target}\nPRIVATE=http://dev:hidden@127.0.0.1:1`
  const { out, read, diagnostics } = await migrateApp({ ...onVite(), 'vite.config.js': config, '.env': env })
  expect(read('package.json')).not.toContain('hidden')
  expect(diagnostics).toMatchObject([{ code: 'dev-proxy', message: expect.stringContaining('/private') }])
  const reply = await fetch(`${(await serving(out)).url}files`, { redirect: 'manual' })
  const got = [reply.headers.get('location'), reply.headers.get('set-cookie'), await reply.text()]
  expect(got).toEqual([`${target}/items/`, 'id=1', '127.0.0.1'])
})

const onWebpack = (proxy) => ({
  ...SHOP,
  'public/index.html': '<div id="root"></div>',
  'webpack.config.js': `module.exports = { entry: './src/index.jsx', devServer: { proxy: ${proxy} } }`,
})

test.each([
  ["webpack's rule for every path", (target) => onWebpack(`{ '*': '${target}' }`)],
  ["webpack's glob", (target) => onWebpack(`[{ context: ['/*/count'], target: '${target}' }]`)],
  ["webpack's lone rule", (target) => onWebpack(`{ context: '/api', target: '${target}' }`)],
  ["Create React App's object", (target) => onCreateReactApp({ proxy: { '/api/.*t$|/api/c': { target } } })],
])('%s forwards, and leaves the app its files', async (_, app) => {
  const { textAt } = await serving((await migrateApp(app((await backEnd()).target))).out)
  expect(await textAt('/api/count?a=1')).toBe('GET /api/count?a=1')
  expect(await textAt('/')).toContain('<div id="root">')
  expect(await textAt('/src/api.js')).toContain('fetchCount')
})

test('a reply that breaks off fails at once, an odd status is a 502, and no password is shown', async () => {
  const { target, close } = await backEnd(({ url, socket }) =>
    socket.end(url === '/api/odd' ? 'HTTP/1.1 042 Odd\r\n\r\n' : 'HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\nabc'),
  )
  const problems = []
  const { textAt, url } = await serving(riotNotes(), {
    proxy: [`/api=${target.replace('//', '//dev:hidden@')}`],
    onProblem: (text) => problems.push(text),
  })
  await expect(textAt('/api/short')).rejects.toThrow()
  expect(problems).toEqual([expect.stringContaining('in the middle of its reply')])
  expect((await fetch(`${url}api/odd`)).status).toBe(502)
  close()
  expect(await textAt('/api/a')).toContain(`forwarded to ${target} `)
})
