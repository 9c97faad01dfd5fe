// A tag that draws only what is steady needs no helper to keep it from being drawn too often.
import { expect, test } from 'vitest'
import { withEntry } from '../../support/entry.js'
import { migrateApp } from '../../support/migrate-app.js'

test.each([
  ["['a']", 'shared.at(0)', true],
  ["'a b'.split(' ')", 'shared.at(0)', true],
  ['new Map()', "shared.get('a')", false],
  ['window.connect()', "shared.users.find('a')", false],
])("with a module's %s, %s is steady: %s", async (made, read, isSteady) => {
  const app = `import { useState } from 'react'
const shared = ${made}
export default function App() {
  const [count, setCount] = useState(0)
  function bounce() { setCount(1); setCount(0) }
  return <button onClick={bounce}>{count} {String(${read})}</button>
}`
  const { scriptOrder } = await migrateApp(withEntry({ 'src/App.jsx': app }))
  expect(scriptOrder.includes('runtime/plugins/net-changes.js')).toBe(!isSteady)
})
