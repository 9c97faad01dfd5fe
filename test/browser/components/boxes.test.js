import { test } from 'vitest'
import { expectSameBehaviour } from '../../support/same-behaviour.js'
import { withEntry } from '../../support/entry.js'

test.each([false, true])('an onChange that prevents the default takes the tick back (compat: %s)', async (compat) => {
  const app = `import { useState } from 'react'
export default function App() {
  const [isOn, setOn] = useState(false)
  return (
    <main>
      <input id="free" type="checkbox" onChange={(event) => event.preventDefault()} />
      <p onClick={() => setOn(!isOn)}>
        <input id="bound" type="checkbox" checked={isOn} onChange={(event) => event.preventDefault()} />
      </p>
    </main>
  )
}`
  const steps = ['#free', '#bound'].map((click) => ({ click }))
  await expectSameBehaviour(withEntry({ 'src/App.jsx': app }), { steps, options: { compat } })
})
