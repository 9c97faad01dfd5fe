import { expect, test } from 'vitest'
import { withEntry } from '../../support/entry.js'
import { expectSameBehaviour, LEGACY } from '../../support/same-behaviour.js'
import { KEEP_REACT, withPackages } from '../../support/islands.js'

const appOf = (app, others) => withPackages(withEntry({ 'src/App.jsx': app, ...others }))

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
  const steps = [{ click: 'a' }, { back: true }]
  await expectSameBehaviour(files, { packages, steps })
  const { components } = await expectSameBehaviour(files, {
    packages,
    steps,
    options: KEEP_REACT,
    islands: ['Note', '<Link>', '<BrowserRouter>', '<Crumbs>', '<Switch>', '<Route>'],
  })
  expect(components.filter(({ form }) => form === 'island').map(({ name }) => name)).toEqual(['Note'])
})

test('an app that is all one island is still started by a tag', async () => {
  const app =
    "import { useField } from 'kit'\nexport default function App() {\n  return <input {...useField('')} />\n}\n"
  const { scriptOrder } = await expectSameBehaviour(appOf(app), {
    steps: [{ type: 'input', text: 'hi' }],
    options: KEEP_REACT,
    compat: ['app-root'],
    islands: ['App'],
  })
  expect(scriptOrder.filter((file) => file.endsWith('.riot'))).toHaveLength(1)
})
