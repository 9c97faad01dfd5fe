// Single transforms, and what follows them, end in an app that runs.
import fs from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { buildSite } from '../../../commands/build/index.ts'
import { serve } from '../../../commands/serve/index.ts'
import { migrate } from '../../../index.ts'
import { layOutApp, writeFiles } from '../../support/apps.js'
import { sharedBrowser } from '../../support/browser.js'
import { editFiles } from '../../support/notes.js'
import { NOTHING_TO_DO, readIn, updated } from '../../support/results.js'
import { expectSameSites, migrateApp } from '../../support/same-behaviour.js'
import { onVite } from '../../support/workspace-apps.js'

const PLAN = { steps: [{ click: 'button >> nth=1' }], api: { 'GET /api/count': { json: 3 } } }
const inPlace = (input, transforms) => migrate(input, { transforms, inPlace: true, force: true })

test('after every transform one by one, a whole run finishes the job', async () => {
  const app = { ...onVite(), 'host/index.js': "const App = require('express')()\nApp.listen(80)\n", 'public/a.txt': '' }
  const [original, folder] = [layOutApp(app), layOutApp(app)]
  const codes = {}
  for (const name of [
    'strip-types',
    'object-spread',
    'thunks-to-store',
    'jsx-to-riot',
    'imports-to-iife',
    'script-tags',
  ])
    codes[name] = (await inPlace(folder, [name])).diagnostics.map(({ code }) => code)
  expect(Object.entries(codes).filter(([, some]) => some.length)).toEqual([['jsx-to-riot', ['needs-riot-loader']]])
  expect(await updated(folder)).toEqual(NOTHING_TO_DO)

  const { ok, tests } = await inPlace(folder)
  expect([ok, tests]).toMatchObject([true, [{ file: 'src/Basket.test.jsx' }, { output: 'src/reducer.test.js' }]])
  expect(JSON.parse(readIn(folder, 'package.json')).scripts).toMatchObject({
    update: expect.stringContaining('update'),
  })
  expect(readIn(folder, 'MIGRATION.md')).toContain('npm start')
  expect(fs.existsSync(path.join(folder, 'src/app-globals.d.ts'))).toBe(true)
  expect((await buildSite(folder)).copied).toEqual(['a.txt', 'vendor/LICENSES.txt'])
  expect((await inPlace(folder)).files.filter(({ status }) => status !== 'unchanged')).toEqual([])
  await expectSameSites(original, folder, PLAN)
})

const COUNTER = `import { useState } from 'react'
import { add } from './actions'

export default function Counter({ from }: { from: number }) {
  const [count, setCount] = useState(from)
  return <output onClick={() => setCount(count + add(2).count)}>{count}</output>
}
`
const GUARD = `import { Component } from 'react'

export default class Guard extends Component {
  state = { failed: false }
  static getDerivedStateFromError = () => ({ failed: true })
  render() {
    return <footer onClick={() => this.setState({ failed: true })}>{this.state.failed ? 'failed' : 'fine'}</footer>
  }
}
`

test.each(['iife', 'pods'])('with %s modules, update converts components that are added in JSX', async (modules) => {
  const { out } = await migrateApp(onVite(), { options: { modules } })
  writeFiles(out, { 'src/Counter.tsx': COUNTER, 'src/Guard.jsx': GUARD })
  const uses = '<output is="app-counter" from={ 40 }></output><footer is="app-guard"></footer><h1>'
  editFiles(out, [['src/app-basket.riot', '<h1>', uses]])
  expect((await updated(out)).codes).toEqual(['converted-source', 'converted-source'])
  expect(readIn(out, '.riot-migrate-kept/src/Counter.tsx.old')).toBe(COUNTER)
  expect(await updated(out)).toEqual(NOTHING_TO_DO)

  const [server, page] = [await serve(out, { port: 0 }), await (await sharedBrowser()).newPage()]
  onTestFinished(() => Promise.all([page.close(), server.close()]))
  await page.goto(server.url)
  for (const [selector, text] of [
    ['output', '42'],
    ['footer', 'failed'],
  ]) {
    await page.click(selector)
    await expect.poll(() => page.textContent(selector)).toBe(text)
  }
})
