// Who runs an app's React code: the engine, unless something is seen to need React itself.
import { expect, test } from 'vitest'
import { summaryOf } from '../../../commands/migrate/reports/summary.ts'
import { withEntry } from '../../support/entry.js'
import { packageOf, vendoredBy, VERSIONS } from '../../support/islands.js'
import { migrateApp } from '../../support/migrate-app.js'
import { NOTHING_TO_DO, updated } from '../../support/results.js'

const APP = "import React from 'react'\nimport { Box } from 'boxes'\nexport default () => <p><Box /></p>\n"
const BOX = "import * as React from 'react'\nexport const Box = () => React.createElement('b', null, look())\n"
const ANY = expect.any(Array)

const migrated = (code, { app = APP, version = 19, options } = {}) =>
  migrateApp(withEntry({ 'src/App.jsx': app, ...packageOf('boxes', BOX + code) }, version < 18), {
    packages: VERSIONS[version],
    options,
    islands: ANY,
    compat: ANY,
  })

const reasonsOf = ({ diagnostics }) =>
  diagnostics.filter(({ code }) => code === 'real-react').map(({ file, message }) => `${file} ${message}`)

test.each([
  ['React.__SECRET_INTERNALS.ReactCurrentDispatcher', "reads React's internal ReactCurrentDispatcher"],
  ['document.owner["_reactInternals"]', "reads React's internal _reactInternals"],
  ['require("react-dom/server").renderToString("")', 'imports react-dom/server'],
  ['class { owner = (this.ownerDocument = this); createElement() {} }', 'has React draw into a document of its own'],
  ['React.useOptimistic(1)', 'uses useOptimistic'],
  ['reconcile()\nimport reconcile from "react-reconciler"', 'has a renderer of its own'],
])('a package gets React if it has %s', async (code, reason) => {
  const reconciler = packageOf('react-reconciler', 'export default () => 1')
  const files = { 'src/App.jsx': APP, ...packageOf('boxes', `${BOX}const look = () => ${code}`), ...reconciler }
  const result = await migrateApp(withEntry(files), { islands: ['<Box>'] })
  expect(reasonsOf(result)).toEqual([`src/App.jsx boxes ${reason}. So the page loads React.`])
  expect(vendoredBy(result)).toContain('react')
})

test('comments, strings, unused exports, code for development and names of its own do not count', async () => {
  const result = await migrated(`// ReactCurrentDispatcher
    const own = { useOptimistic: () => '_reactInternals' }
    const look = () => (process.env.NODE_ENV === 'production' ? own.useOptimistic() : React._reactInternals)
    export const Other = () => React.useOptimistic()`)
  expect([result.diagnostics, result.islands, vendoredBy(result).includes('react')]).toEqual([[], [], false])
  const summary = Object.fromEntries(summaryOf(result))
  expect([summary.React, summary['Without React']]).toEqual([undefined, 'boxes'])
  expect(result.scriptOrder.indexOf('runtime/react/engine.js')).toBeLessThan(
    result.scriptOrder.indexOf('vendor/boxes.js'),
  )
  expect(await updated(result.out)).toEqual(NOTHING_TO_DO)
})

test("so does the app's own use of what the engine lacks, and React 15", async () => {
  const look = 'const look = () => 1'
  const app = APP.replace('<Box />', '<Box key={React.useOptimistic(1)} />')
  expect(reasonsOf(await migrated(look, { app }))).toEqual([
    expect.stringContaining('The engine has no useOptimistic.'),
  ])
  expect(reasonsOf(await migrated(look, { version: 15 }))).toEqual([expect.stringContaining('React 15')])
})

test('--keep-react gives React without a note, and with --vendor cdn the engine still serves', async () => {
  const kept = await migrated('const look = () => 1', { options: { keepReact: ['boxes'] } })
  expect([reasonsOf(kept), vendoredBy(kept).includes('react')]).toEqual([[], true])
  const { scriptOrder } = await migrated('const look = () => 1', { version: 16, options: { vendor: 'cdn' } })
  expect(scriptOrder.filter((address) => /react[@.+]|boxes/.test(address) && !address.startsWith('runtime/'))).toEqual([
    'vendor/boxes.js',
  ])
})

test('a component that an unknown package wraps stays React code, since the package may call it', async () => {
  const app =
    "import { observed } from 'boxes'\nconst Clock = () => <b />\nconst Live = observed(Clock)\nexport default () => <p><Live /></p>"
  const result = await migrated('export const observed = (draw) => (props) => draw(props)', { app })
  expect([result.islands.map(({ name }) => name), vendoredBy(result).includes('react')]).toEqual([['Clock'], false])
})

test('a package is read also if it names a source that it has not published', async () => {
  const boxes = packageOf('boxes', `${BOX}const look = () => React.useOptimistic(1)`)
  const manifest = JSON.parse(boxes['node_modules/boxes/package.json'])
  manifest.exports = { source: './src/index.ts', import: './index.js' }
  const files = { 'src/App.jsx': APP, ...boxes, 'node_modules/boxes/package.json': JSON.stringify(manifest) }
  expect(vendoredBy(await migrateApp(withEntry(files), { islands: ['<Box>'] }))).toContain('react')
})

test('an import() that is given to a package has the mark by which webpack told an ES module', async () => {
  const app = `import { loadable } from 'loader'
const Page = loadable({ loader: () => import('./page') })
export const own = () => import('./page')
export default function App() { return <main><Page /></main> }`
  const loader = packageOf('loader', 'export const loadable = () => () => null')
  const result = await migrateApp(withEntry({ 'src/App.jsx': app, 'src/page.js': 'export default 1', ...loader }))
  const code = result.read('src/App.js') + result.read('src/app-main.riot')
  expect([code.match(/App\.import\(/g).length, code.match(/__esModule: true/g).length]).toEqual([2, 1])
})
