// A result under another base, and under a policy that blocks its tags.
import { expect, onTestFinished, test } from 'vitest'
import { buildSite } from '../../../commands/build/index.ts'
import { serve } from '../../../commands/serve/index.ts'
import { temporaryFolder, writeFiles } from '../../support/apps.js'
import { sharedBrowser } from '../../support/browser.js'
import { withEntry } from '../../support/entry.js'
import { migrateApp } from '../../support/migrate-app.js'
import { serving } from '../../support/servers.js'

const svg = (size) => `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}"/>`
const APP = withEntry({
  'vite.config.js': 'export default {}',
  'src/App.jsx': `import { lazy, Suspense } from 'react'
import './look.css'
import a from './a.svg'
const Late = lazy(() => import('./Late'))
export default () => (
  <main style={{ backgroundImage: 'url(/c.svg)' }}>
    <img src={a} /><img srcSet="/f.svg 3x, /b.svg 1x" /><a href="/about" title="See /b.svg">{import.meta.env.BASE_URL}</a>
    <Suspense><Late /></Suspense>
  </main>
)`,
  'src/Late.jsx': 'export default () => <img id="late" src="/e.svg" />',
  'src/look.css': 'a { background: url(/d.svg) }',
  'src/a.svg': svg(1),
  ...Object.fromEntries([...'bcdef'].map((name) => [`public/${name}.svg`, svg(2)])),
})

async function visit(url) {
  const page = await (await sharedBrowser()).newPage()
  onTestFinished(() => page.close())
  const [asked, errors] = [[], []]
  page.on('response', (reply) => asked.push(`${reply.status()} ${new URL(reply.url()).pathname}`))
  page.on('pageerror', ({ message }) => errors.push(message))
  await page.goto(url)
  return { page, asked, errors }
}

async function expectServedAt(base, { url }) {
  const { page, asked } = await visit(`${url}deep/route`)
  await page.waitForFunction(() => document.querySelector('#late')?.naturalWidth)
  const images = ['src/a', 'b', 'c', 'd', 'e'].map((name) => `200 ${base}${name}.svg`)
  await expect.poll(() => asked.filter((line) => line.endsWith('.svg')).sort()).toEqual(images.sort())
  expect(asked.filter((line) => !line.startsWith('200') && !line.includes('favicon'))).toEqual([])
  const link = await page.$eval('a', (node) => [node.textContent, node.getAttribute('href'), node.title])
  expect(link).toEqual([base, '/about', 'See /b.svg'])
}

test('serve and build move a result to another base, and a build moves back', async () => {
  const { out } = await migrateApp(APP, { compat: expect.any(Array) })
  await expectServedAt('/shop/', await serving(out, { base: 'shop' }))
  const { files } = await buildSite(out, { base: '/a/b' })
  const built = writeFiles(temporaryFolder(), Object.fromEntries(files))
  await expectServedAt('/a/b/', await serving(built))
  await expectServedAt('/', await serving(built, { base: '/' }))
  await expect(serve(out, { base: './' })).rejects.toThrow('--base takes a path')
})

test.each([
  ["script-src 'self'", true],
  ["default-src 'self' 'unsafe-inline' 'nonce-abc'", true],
  ["default-src 'none'; script-src 'self' 'unsafe-inline'; connect-src 'self'", false],
])('under "%s", the migration and the page say whether the tags are blocked', async (policy, isBlocked) => {
  const html = `<!doctype html>\n<meta http-equiv="Content-Security-Policy" content="${policy}">
<div id="root"></div><script type="module" src="/src/main.jsx"></script>`
  const { out, diagnostics } = await migrateApp(
    withEntry({ 'index.html': html, 'src/App.jsx': 'export default () => <p>Text</p>' }),
  )
  expect(diagnostics).toMatchObject(isBlocked ? [{ code: 'script-policy', line: 2 }] : [])
  const { page, errors } = await visit((await serving(out)).url)
  if (isBlocked) await expect.poll(() => errors.join()).toContain('Content Security Policy')
  else await page.waitForSelector('#root p')
})
