import { test } from 'vitest'
import { LEGACY } from '../../support/same-behaviour.js'
import { appIn, expectSameWithoutReact } from '../../support/package-apps.js'

const steps = [{ click: 'step-counter' }, { click: 'step-counter' }]

test('a custom element gets properties, attributes and events as under React 19', () =>
  expectSameWithoutReact(appIn('web-components'), { steps }))

test('a custom element gets only attributes, as under React 16', () => {
  const app = appIn('web-components', true)
  app['src/App.jsx'] = app['src/App.jsx'].replace(/oncount-changed=.*/, '')
  return expectSameWithoutReact(app, { steps, packages: LEGACY, compat: ['App'] })
})

const packageOf = (name, code) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: '0.7.1', type: 'module', main: 'index.js' }),
  [`node_modules/${name}/index.js`]: code,
})

// The published adapters are not dependencies. These have their interfaces, over the protocol.
const ADAPTERS = {
  ...packageOf(
    '@wc-bindable/core',
    `export function bind(element, onUpdate) {
      const listening = new AbortController()
      for (const { name, event } of element.constructor.wcBindable.properties) {
        element.addEventListener(event, ({ detail }) => onUpdate(name, detail), { signal: listening.signal })
        onUpdate(name, element[name])
      }
      return () => listening.abort()
    }`,
  ),
  ...packageOf(
    '@wc-bindable/react',
    `import { bind } from '@wc-bindable/core'
    import { useEffect, useState } from 'react'
    export function useWcBindable(initial) {
      const [element, ref] = useState(null)
      const [values, setValues] = useState(initial)
      const onUpdate = (name, value) => setValues((old) => ({ ...old, [name]: value }))
      useEffect(() => (element ? bind(element, onUpdate) : undefined), [element])
      return [ref, values]
    }`,
  ),
  ...packageOf(
    '@wc-bindable/riot',
    `import { bind } from '@wc-bindable/core'
    export function createWcBindable(values, { update }) {
      let unbind
      const onUpdate = (name, value) => { values[name] = value; update() }
      return { values, bind: (element) => void (unbind = bind(element, onUpdate)), unbind: () => unbind?.() }
    }`,
  ),
}

const BOUND = `import { useWcBindable } from '@wc-bindable/react'
import { useEffect, useState } from 'react'
import './step-counter'

export default function App() {
  const [round, setRound] = useState(0)
  const [ref, values] = useWcBindable({ count: 0 })
  useEffect(() => console.log('log:', values.count), [values])
  return (
    <main>
      <step-counter key={round} ref={ref}>{values.count}</step-counter>
      <button onClick={() => setRound(round + 1)}>again</button>
    </main>
  )
}
`

test('useWcBindable follows an element, and the one that replaces it, through the adapter for Riot', () =>
  expectSameWithoutReact(
    { ...appIn('web-components'), ...ADAPTERS, 'src/App.jsx': BOUND },
    { steps: [...steps, { click: 'button' }, ...steps] },
  ))
