// The tables of docs/plugins.md. Each app throws if it sees anything else than they say, under React or as tags.
import fs from 'node:fs'
import { expect, test } from 'vitest'
import { STACKS } from '../../support/apps.js'
import { expectSameBehaviour } from '../../support/same-behaviour.js'

const DOCS = fs.readFileSync(new URL('../../../docs/plugins.md', import.meta.url), 'utf8')

/** One column of the table whose head starts with `title`, by the first cell of each row. */
function columnOf(title, column) {
  const table = DOCS.split(/\r?\n\r?\n/).find((block) => block.startsWith(`| ${title} |`))
  const rows = table.split(/\r?\n/).slice(2)
  return Object.fromEntries(
    rows.map((row) => row.split('|').map((cell) => cell.trim())).map((cells) => [cells[1], cells[column]]),
  )
}

const mainFor = (isLegacy) => `import React from 'react'
import ${isLegacy ? "{ render } from 'react-dom'" : "{ createRoot } from 'react-dom/client'"}
import { Provider } from 'react-redux'
import App, { store } from './App'

const app = <Provider store={store}><App /></Provider>
${isLegacy ? "render(app, document.getElementById('root'))" : "createRoot(document.getElementById('root')).render(app)"}`

/** For each row, the attributes of an element and what is done to it. `time` makes the change that it is given. */
const SOURCES = {
  'In a handler of a click': ['onClick={() => time(add)}'],
  'In a handler of a move': ['onMouseEnter={() => time(add)}', 'hover'],
  "In the app's listener for a click": ['ref={clicked}'],
  "In the app's listener for a move": ['ref={entered}', 'hover'],
  'In a timer': ['onClick={() => setTimeout(() => time(add))}'],
  'After a promise': ['onClick={async () => { await new Promise((done) => setTimeout(done)); time(add) }}'],
  "In an image's `onload`": ['onClick={() => load(() => time(add))}'],
  'In `batch`, in a timer': ['onClick={() => setTimeout(() => time(() => unstable_batchedUpdates(add)))}'],
  'In `flushSync`': ['onClick={() => time(() => flushSync(add))}'],
  'To the store, in a handler': ['onClick={() => time(addToStore)}'],
  'To the store, in a timer': ['onClick={() => setTimeout(() => time(addToStore))}'],
  'To the value that it has': ['onClick={() => time(() => setCount(count))}'],
  'To another value and back, in a handler': ['onClick={() => time(() => { setCount(count + 1); setCount(count) })}'],
}

const timedApp = (expected) => `import React, { useEffect, useRef, useState } from 'react'
import { flushSync, unstable_batchedUpdates } from 'react-dom'
import { useSelector } from 'react-redux'
import { createStore } from 'redux'

export const store = createStore((state = 0, { type }) => (type === 'add' ? state + 1 : state))
const addToStore = () => store.dispatch({ type: 'add' })
const expected = ${JSON.stringify(Object.entries(expected))}

/** The page shows the time of its last update, and each step comes at a new time. */
function time(change) {
  const [row, moment] = expected.shift()
  const before = document.querySelector('output').textContent
  const isDrawn = () => document.querySelector('output').textContent !== before
  let seen
  const { port1, port2 } = new MessageChannel()
  port1.onmessage = () => { seen ??= isDrawn() ? 'After the handlers' : undefined }
  port2.postMessage(null)
  change()
  if (isDrawn()) seen = 'At once'
  setTimeout(() => {
    seen ??= isDrawn() ? 'In a later task' : 'Never'
    if (seen !== moment) throw new Error(row + ': ' + seen)
  }, 10)
}

function load(onload) {
  const image = Object.assign(new Image(), { onload })
  setTimeout(() => image.dispatchEvent(new Event('load')))
}

function finish() {
  if (expected.length) throw new Error('Not all rows were tried.')
}

export default function App() {
  const [count, setCount] = useState(0)
  const stored = useSelector((state) => state)
  const clicked = useRef(null)
  const entered = useRef(null)
  const add = () => setCount((old) => old + 1)
  useEffect(() => {
    clicked.current.addEventListener('click', () => time(add))
    entered.current.addEventListener('mouseenter', () => time(add))
  }, [])
  return (
    <main>
      ${Object.keys(expected)
        .map((row, at) => `<p id="row${at}" ${SOURCES[row][0]}>${at}</p>`)
        .join('\n')}
      <output>{count} {stored} {Date.now()}</output>
      <button onClick={finish}>Finish</button>
    </main>
  )
}`

const orderedApp = (expected) => `import React, { Component, useEffect, useLayoutEffect, useState } from 'react'
import { createStore } from 'redux'

export const store = createStore(() => 0)
const expected = ${JSON.stringify(expected)}
const seen = []
function note(work, name) {
  seen.push(work)
  if (expected[work] !== '1' && expected[work] !== '3') console.log('log:', work, name)
}

function finish() {
  const turns = seen.map((work) => expected[work])
  if (new Set(seen).size !== Object.keys(expected).length || turns.join() !== [...turns].sort().join()) throw new Error(seen.join(' | '))
}

class Lasting extends Component {
  componentDidUpdate() { note('A layout effect, \`componentDidUpdate\`', 'class') }
  componentWillUnmount() { note('\`componentWillUnmount\`') }
  render() { return <i>{this.props.step}</i> }
}

function Leaving() {
  useEffect(() => () => note('The clean-up of an effect, as its component leaves'), [])
  return <p><Lasting /></p>
}

function Staying({ step, name, children }) {
  useLayoutEffect(() => {
    note('A layout effect, \`componentDidUpdate\`', name)
    return () => note('The clean-up of a layout effect')
  }, [step])
  useEffect(() => {
    note('An effect', name)
    return () => note('The clean-up of an effect that runs again', name)
  }, [step])
  return <div ref={(node) => note(node ? 'A ref is set' : 'A ref lets go', name)}><Lasting step={step} />{children}</div>
}

export default function App() {
  const [step, setStep] = useState(0)
  return (
    <main>
      <Staying step={step} name="outer"><Staying step={step} name="inner" /></Staying>
      {step === 0 && <Leaving />}
      <Staying step={step} name="last" />
      <button id="next" onClick={() => { seen.length = 0; setStep(1) }}>Next</button>
      <button id="finish" onClick={finish}>Finish</button>
    </main>
  )
}`

const SETUPS = [
  [16, 'render'],
  [17, 'render'],
  [18, 'render'],
  [18, 'createRoot'],
  [19, 'createRoot'],
].flatMap((setup) => ['plain', 'compat'].map((means) => [...setup, means]))

function compare([version, root, means], code, steps) {
  const files = { 'src/App.jsx': code, 'src/main.jsx': mainFor(root === 'render') }
  return expectSameBehaviour(files, { steps, packages: STACKS[version], options: { compat: means === 'compat' } })
}

test.for(SETUPS)('React %i with %s, and %s tags, draw a change when the table says', async (setup) => {
  const expected = columnOf('The change is made', setup[1] === 'render' ? 2 : 3)
  expect(Object.keys(expected)).toEqual(Object.keys(SOURCES))
  const steps = Object.values(SOURCES).map(([, move = 'click'], at) => ({ [move]: `#row${at}` }))
  await compare(setup, timedApp(expected), [...steps, { click: 'button' }])
})

test.for(SETUPS)('React %i with %s, and %s tags, keep the order of the table', async (setup) => {
  await compare(setup, orderedApp(columnOf('Work', setup[0] < 17 ? 2 : 3)), [{ click: '#next' }, { click: '#finish' }])
})
