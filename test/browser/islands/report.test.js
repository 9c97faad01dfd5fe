import { expect, test } from 'vitest'
import { summaryOf } from '../../../commands/migrate/reports/summary.ts'
import { withEntry } from '../../support/entry.js'
import { expectSameBehaviour, LEGACY, migrateApp } from '../../support/same-behaviour.js'
import { withPackages } from '../../support/islands.js'

const appOf = (app, others) => withPackages(withEntry({ 'src/App.jsx': app, ...others }))
const vendoredBy = ({ vendored }) => vendored.flatMap(({ packages }) => packages)

test('an island gets a warning at its place, and a row with its package and what that costs', async () => {
  const result = await migrateApp(appOf("import { Button } from 'kit'\nexport default () => <Button>Go</Button>\n"), {
    compat: ['App'],
    islands: ['<Button>'],
  })
  expect(result.diagnostics).toMatchObject([{ code: 'island', severity: 'warning', file: 'src/App.jsx', line: 2 }])
  expect(result.islands).toMatchObject([{ name: '<Button>', file: 'src/App.jsx', packages: ['kit'] }])
  expect(Object.fromEntries(summaryOf(result))).toMatchObject({ React: 'still loaded, for kit' })
  expect(result.read('MIGRATION.md')).toContain('React is still loaded, for kit.')
  const { bytes } = result.vendored.find(({ packages }) => packages.includes('react-dom'))
  expect(result.islands[0].bytesSaved).toBeGreaterThan(bytes * 0.9)
  expect(result.islands[0].bytesSaved).toBeLessThan(bytes)
})

test('React is not counted for an island while another package needs it too', async () => {
  const app = `import { Button } from 'kit'
import { Theme } from 'old-kit'
export default () => <Theme><Button /></Theme>
`
  const saved = (await migrateApp(appOf(app), { compat: ['App'], islands: ['<Theme>', '<Button>'] })).islands.map(
    ({ bytesSaved }) => bytesSaved > 0 && bytesSaved < 5000,
  )
  expect(saved).toEqual([true, true])
})

test('a package for which React is optional brings neither an island nor React', async () => {
  const app = `import { configureStore } from '@reduxjs/toolkit'
const store = configureStore({ reducer: () => 'state' })
export default () => <p>{store.getState()}</p>
`
  const result = await migrateApp(appOf(app))
  expect(result.islands).toEqual([])
  expect(vendoredBy(result)).toContain('@reduxjs/toolkit')
  expect(vendoredBy(result)).not.toContain('react')
})

test('the router stays React when a package builds on it, and the pages stay tags', async () => {
  const files = withPackages(
    withEntry(
      {
        'node_modules/route-kit/package.json':
          '{ "name": "route-kit", "version": "1.0.0", "peerDependencies": { "react": "*", "react-router-dom": "*" } }',
        'node_modules/route-kit/index.js':
          "import { useLocation } from 'react-router-dom'\nexport const Crumbs = () => useLocation().pathname\n",
        'src/App.jsx': `import React from 'react'
import { BrowserRouter, Link, Route, Switch, useParams } from 'react-router-dom'
import { Crumbs } from 'route-kit'

const Home = () => <p><Link to="/notes/1">First</Link></p>
const Note = () => <h1>{useParams().id}</h1>

export default function App() {
  return (
    <BrowserRouter>
      <Crumbs />
      <Switch>
        <Route path="/notes/:id"><Note /></Route>
        <Route component={Home} />
      </Switch>
    </BrowserRouter>
  )
}
`,
      },
      true,
    ),
  )
  const packages = { ...LEGACY, 'react-router': 'react-router', 'react-router-dom': 'react-router-dom' }
  const { components } = await expectSameBehaviour(files, {
    packages,
    steps: [{ click: 'a' }, { back: true }],
    compat: ['Home', 'App'],
    islands: ['Note', '<Link>', '<BrowserRouter>', '<Crumbs>', '<Switch>', '<Route>'],
  })
  expect(components.filter(({ form }) => form === 'island').map(({ name }) => name)).toEqual(['Note'])
})

test('an app that is all one island is still started by a tag', async () => {
  const app =
    "import { useField } from 'kit'\nexport default function App() {\n  return <input {...useField('')} />\n}\n"
  const { scriptOrder } = await expectSameBehaviour(appOf(app), {
    steps: [{ type: 'input', text: 'hi' }],
    compat: ['app-root'],
    islands: ['App'],
  })
  expect(scriptOrder.filter((file) => file.endsWith('.riot'))).toHaveLength(1)
})
