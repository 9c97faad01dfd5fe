import { expect, onTestFinished, test } from 'vitest'
import { sharedBrowser } from '../../support/browser.js'
import { migrateApp } from '../../support/same-behaviour.js'
import { onVite } from '../../support/workspace-apps.js'
import { backEnd, serving } from '../../support/servers.js'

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
