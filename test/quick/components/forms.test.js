import { expect, test } from 'vitest'
import { migrateApp } from '../../support/migrate-app.js'
import { withEntry } from '../../support/entry.js'

test('the report gives each component its form, and the reason if that is not native', async () => {
  const app = `import { useMemo } from 'react'
    const withFrame = (Inner) => (props) => <div><Inner {...props} /></div>
    const Plain = () => <b>plain</b>
    const Framed = withFrame(Plain)
    export default function App() {
      return <Framed>{useMemo(Math.random, [])}</Framed>
    }`
  const { components } = await migrateApp(withEntry({ 'src/App.jsx': app }), {
    compat: ['the wrapper of Inner', 'app-with-frame'],
  })
  expect(Object.fromEntries(components.map(({ name, form, reason }) => [name, reason ?? form]))).toEqual({
    Plain: 'native',
    App: 'it calls useMemo',
    'the wrapper of Inner': 'it is made inside a function',
  })
})
