import { compile } from '@riotjs/compiler'
import { build } from 'esbuild'
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { writeFiles } from '../../support/apps.js'
import { expectSameBehaviour, expectSameSites, migrateApp } from '../../support/same-behaviour.js'
import { withEntry } from '../../support/entry.js'

const EXAMPLE = 'fixtures/apps/todos'
const steps = [
  { type: 'form input', text: 'Buy milk\n' },
  { click: 'li input' },
  { dblclick: 'li:last-child label' },
  { type: 'li:last-child input + input', text: '!' },
  { click: 'h1' },
]

test.each(['iife', 'pods'])('the example app does what it did, with %s modules', async (modules) => {
  await expectSameBehaviour(EXAMPLE, { steps, options: { modules } })
})

test("after jsx-to-riot alone, it runs under a bundler with Riot's loader", async () => {
  const { folder, out } = await migrateApp(EXAMPLE, { options: { transforms: ['jsx-to-riot'] } })
  const site = path.join(out, 'public')
  const load = ({ path: file }) => ({ contents: compile(fs.readFileSync(file, 'utf8'), { file }).code })
  await build({
    entryPoints: [path.join(out, 'src/index.js')],
    outdir: site,
    bundle: true,
    plugins: [{ name: 'riot', setup: (bundler) => bundler.onLoad({ filter: /\.riot$/ }, load) }],
  })
  const page = fs.readFileSync(path.join(site, 'index.html'), 'utf8')
  const links = '<link rel="stylesheet" href="/index.css"><script defer src="/index.js"></script>'
  writeFiles(site, { 'index.html': page.replace('</head>', `${links}</head>`) })
  await expectSameSites(folder, site, { steps })
})

test('tags that are written by hand afterwards work beside the migrated ones', async () => {
  const counter = `import { useState } from 'react'
    export default function Counter({ label }) {
      const [count, setCount] = useState(0)
      return <button onClick={() => setCount(count + 1)}>{\`\${label} \${count}\`}</button>
    }`
  const app = `import Counter from './Counter'\nexport default () => <main><Counter label="Clicks" /></main>`
  const { folder, out } = await migrateApp(withEntry({ 'src/App.jsx': app, 'src/Counter.jsx': counter }))
  writeFiles(out, {
    'src/app-counter.riot': `<app-counter onclick={ add }>{ props.label } { state.count }<script>
      export default {
        state: { count: 0 },
        add() { this.update({ count: this.state.count + 1 }) },
      }</script></app-counter>`,
  })
  await expectSameSites(folder, out, { steps: [{ click: 'button' }, { click: 'button' }] })
})

test('a transition runs at once, with a note', async () => {
  const app = `import { useState, useTransition } from 'react'
    export default function App() {
      const [count, setCount] = useState(0)
      const [, start] = useTransition()
      return <button onClick={() => start(() => setCount(count + 1))}>{count}</button>
    }`
  const { diagnostics } = await expectSameBehaviour(withEntry({ 'src/App.jsx': app }), { steps: [{ click: 'button' }] })
  expect(diagnostics).toMatchObject([{ code: 'runs-at-once', file: 'src/App.jsx', line: 4 }])
})
