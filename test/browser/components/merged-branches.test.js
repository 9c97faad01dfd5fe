import { test } from 'vitest'
import { expectSameBehaviour } from '../../support/same-behaviour.js'
import { withEntry } from '../../support/entry.js'

test.each([false, true])(
  'a keyed child keeps its state in another place, and no 0 is shown (compat: %s)',
  async (compat) => {
    const app = `import { useState } from 'react'
function First({ n, children }) {
  const [first] = useState(n)
  return <u>{first}{children}</u>
}
export default function App() {
  const [n, setN] = useState(0)
  return (
    <main>
      <button onClick={() => setN(n + 1)}>Next</button>
      {n % 2 ? <p><b />x<First key="k" n={n} /></p> : <p><First key="k" n={n} />y</p>}
      {!n ? <First n={n} /> : <First n={n}>x<b /></First>}
    </main>
  )
}`
    const steps = [{ click: 'button' }, { click: 'button' }]
    await expectSameBehaviour(withEntry({ 'src/App.jsx': app }), { steps, options: { compat } })
  },
)
