// Markup that is too long for one tag.
import { expect, test } from 'vitest'
import { withEntry } from '../../support/entry.js'
import { expectSameBehaviour } from '../../support/same-behaviour.js'

const times = (count, print) => Array.from({ length: count }, (_, at) => print(at)).join('\n')

test.for([
  [
    'one long table',
    `<table><tbody>${times(600, (at) => `<tr><th>${at}</th><td><b>x</b> y</td></tr>`)}</tbody></table>`,
  ],
  [
    'many sections that each show state',
    times(12, (at) => `<section><h2>{count}</h2>${times(90, (line) => `<p>${at}.<Em>${line}</Em></p>`)}</section>`),
  ],
])('a component with %s is split into tags that Riot can read', async ([, markup]) => {
  const app = `import { useState } from 'react'
const Em = ({ children }) => <em>{children}</em>
export default function App() {
  const [count, setCount] = useState(0)
  return <main><button onClick={() => setCount(count + 1)}><Em>{count}</Em></button>${markup}</main>
}`
  const { components } = await expectSameBehaviour(withEntry({ 'src/App.jsx': app }), { steps: [{ click: 'button' }] })
  expect(components.map(({ name }) => name)).toContain('AppPart2')
})
