// When changes show: after a promise that has settled, and in a transition.
import { expect, test } from 'vitest'
import { expectSameBehaviour, LEGACY } from '../../support/same-behaviour.js'
import { withEntry } from '../../support/entry.js'

test('before React 18, the setters after a settled promise apply one by one', async () => {
  const app = `import React, { useEffect, useState } from 'react'
const cached = async () => 5
export default function App() {
  const [a, setA] = useState(0)
  const [b, setB] = useState(0)
  useEffect(() => console.log('log:', a, b), [a, b])
  async function load() {
    setA(await cached())
    setB(6)
  }
  return <b onClick={load}>{a}</b>
}
export const Inline = () => {
  const [a, setA] = useState(0)
  const [b, setB] = useState(0)
  useEffect(() => console.log('log:', a, b), [a, b])
  return <i onClick={() => Promise.resolve().then(() => (setA(1), setB(2)))}>{b}</i>
}`
  const main = `import React from 'react'
import ReactDOM from 'react-dom'
import App, { Inline } from './App'
ReactDOM.render(<div><App /><Inline /></div>, document.getElementById('root'))`
  const { components } = await expectSameBehaviour(
    { 'src/App.jsx': app, 'src/main.jsx': main },
    {
      steps: [{ click: 'i' }, { click: 'b' }],
      packages: LEGACY,
    },
  )
  expect(components.filter(({ means }) => means !== 'plain')).toEqual([])
})

test.for([false, true])('dependencies that only grow or shrink count as unchanged (compat: %s)', async (compat) => {
  const app = `import { useEffect, useMemo, useState } from 'react'
const LISTS = [[1], [1, 2], [1, 3], [1], [4, 5]]
export default function App() {
  const [step, setStep] = useState(0)
  useEffect(() => console.log('log: effect', step), LISTS[step])
  const stepOfMemo = useMemo(() => step, LISTS[step])
  return <button onClick={() => setStep(step + 1)}>{stepOfMemo}</button>
}`
  const steps = Array(4).fill({ click: 'button' })
  await expectSameBehaviour(withEntry({ 'src/App.jsx': app }), { steps, options: { compat } })
})

const SLOW = `const Slow = lazy(() => new Promise((done) => setTimeout(() => done(import('./Slow')), 500)))`
const slowFile = { 'src/Slow.jsx': 'export default () => <h2>Slow</h2>' }

test('a transition keeps the old content, and is pending, until a lazy component has come', async () => {
  const app = `import { lazy, Suspense, useState, useTransition } from 'react'
${SLOW}
export default function App() {
  const [isSlow, setSlow] = useState(false)
  const [isPending, start] = useTransition()
  return (
    <main>
      <button onClick={() => start(() => setSlow(!isSlow))}>{isPending ? 'Wait' : 'Go'}</button>
      <Suspense fallback={<i>Loading</i>}>{isSlow ? <Slow /> : <p>Quick</p>}</Suspense>
    </main>
  )
}`
  const steps = [{ click: 'button' }, { wait: 200 }, { wait: 300 }, { click: 'button' }, { click: 'button' }]
  await expectSameBehaviour(withEntry({ 'src/App.jsx': app, ...slowFile }), { steps })
})

test.for(['react-router-dom-6', 'react-router-dom-7'])('a lazy route shows what it did under %s', async (router) => {
  const app = `import { lazy, Suspense } from 'react'
import { BrowserRouter, Link, Route, Routes } from 'react-router-dom'
${SLOW}
export default () => (
  <BrowserRouter>
    <Link to="/slow">Go</Link>
    <Suspense fallback={<i>Loading</i>}>
      <Routes><Route path="/" element={<p>Quick</p>} /><Route path="/slow" element={<Slow />} /></Routes>
    </Suspense>
  </BrowserRouter>
)`
  await expectSameBehaviour(withEntry({ 'src/App.jsx': app, ...slowFile }), {
    steps: [{ click: 'a' }, { wait: 1000 }],
    packages: { 'react-router-dom': router },
  })
})

test('a tag is strict where its code can tell', async () => {
  const app = `const limits = Object.freeze({ size: 1 })
export default function App() {
  let outcome = 'written'
  try { limits.size = 2 } catch { outcome = 'refused' }
  return <p>{outcome}</p>
}`
  await expectSameBehaviour(withEntry({ 'src/App.jsx': app }))
})

test('going back restores the scroll position on the page that was left', async () => {
  const app = `import { BrowserRouter, Link, Route, Routes } from 'react-router-dom'
export default () => (
  <BrowserRouter>
    <Routes>
      <Route path="/" element={<p style={{ paddingTop: 3000 }}><Link to="/short">Go</Link></p>} />
      <Route path="/short" element={<h1>Short</h1>} />
    </Routes>
  </BrowserRouter>
)`
  await expectSameBehaviour(withEntry({ 'src/App.jsx': app }), {
    steps: [{ click: 'a' }, { back: true }],
    packages: { 'react-router-dom': 'react-router-dom-6' },
  })
})

test('what a transition keeps on the screen has the focus when the wait is over', async () => {
  const app = `import { lazy, startTransition, Suspense, useState } from 'react'
const Page = lazy(() => new Promise((done) => setTimeout(done, 20, { default: () => 'loaded' })))
export default function App() {
  const [isOpen, setOpen] = useState(false)
  // The browser takes the focus from a hidden element at its next frame. This does so at a known time.
  const open = () => (startTransition(() => setOpen(true)), setTimeout(() => document.activeElement.checkVisibility() || document.activeElement.blur(), 10))
  return <Suspense fallback="wait"><button onClick={open}>open</button>{isOpen && <Page />}</Suspense>
}`
  await expectSameBehaviour(withEntry({ 'src/App.jsx': app }), {
    steps: [{ click: 'button' }],
    options: { compat: true },
  })
})

test.for([
  ['in a branch', '<section>{true && <Part />}</section>'],
  ['in a list', '<ul>{[1, 2].map((id) => <li key={id}><Part /></li>)}</ul>'],
])('a lazy page shows a lazy part of its own %s, when React did', async ([, markup]) => {
  const app = `import { lazy, Suspense } from 'react'
const Page = lazy(() => new Promise((done) => setTimeout(() => done(import('./Page')), 100)))
export default () => <Suspense fallback={<i>Loading</i>}><Page /></Suspense>`
  const page = `import { lazy } from 'react'
const Part = lazy(() => new Promise((done) => setTimeout(() => done(import('./Slow')), 500)))
export default () => ${markup}`
  await expectSameBehaviour(withEntry({ 'src/App.jsx': app, 'src/Page.jsx': page, ...slowFile }), {
    steps: [{ wait: 400 }, { wait: 1000 }],
  })
})
