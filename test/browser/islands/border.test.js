// What a package is given, and in which order the two sides hear an event.
import { expect, test } from 'vitest'
import { withEntry } from '../../support/entry.js'
import { expectSameBehaviour as expectSame, LEGACY, migrateApp } from '../../support/same-behaviour.js'
import { KEEP_REACT, packageOf, withPackages } from '../../support/islands.js'

/** The app has to behave the same with islands of React, as `settings` lists them, and on the engine. */
async function expectSameBehaviour(app, { onEngine, ...settings }) {
  await expectSame(app, { ...settings, compat: [], islands: [], ...onEngine })
  return expectSame(app, { ...settings, options: { ...settings.options, ...KEEP_REACT } })
}

test('a keyed only child arrives as one element, and a render function gives text as text', async () => {
  const app = `import { useState } from 'react'
import { Only, Titled } from 'strict'
export default function App() {
  const [round, setRound] = useState(0)
  return (
    <main onClick={() => setRound(round + 1)}>
      <Only><b key={round}>{round}</b></Only>
      <Titled label={(isRich) => (isRich ? <i>rich</i> : 'bare')} />
    </main>
  )
}`
  const strict = `import { Children, createElement } from 'react'
export const Only = ({ children }) => createElement('p', { title: Children.only(children).key }, children)
export const Titled = ({ label }) => createElement('p', { title: label(false) }, label(true))`
  await expectSameBehaviour(withEntry({ 'src/App.jsx': app, ...packageOf('strict', strict) }), {
    steps: [{ click: 'b' }],
    islands: ['<Only>', '<Titled>'],
  })
})

test("a click in an island does not put the tags' handlers behind the app's own listeners", async () => {
  const app = `import React, { useEffect } from 'react'
import { Button } from 'kit'
export default function App() {
  useEffect(() => document.addEventListener('click', () => console.log('log: document')), [])
  return <p><b onClick={(event) => (console.log('log: tag'), event.nativeEvent.stopImmediatePropagation())}>tag</b><Button>island</Button></p>
}`
  const steps = ['b', 'button', 'b'].map((click) => ({ click }))
  await expectSameBehaviour(withPackages(withEntry({ 'src/App.jsx': app }, true)), {
    steps,
    packages: LEGACY,
    islands: ['<Button>'],
  })
})

test('what a package draws with a renderer of its own stays React, and nothing else does', async () => {
  const app = `import { Stage } from 'painter'
const Dot = () => <dot />
const Scene = () => <group><Dot /></group>
const Caption = () => <p>Caption</p>
const Picture = () => <figure><Stage><Scene /></Stage><Caption /></figure>
export default () => <main><Picture /></main>`
  const painter = packageOf('painter', 'export const Stage = () => null', { 'react-reconciler': '*' })
  const { components } = await migrateApp(withEntry({ 'src/App.jsx': app, ...painter }), {
    islands: ['Dot', 'Scene', 'Picture', '<Stage>'],
  })
  expect(
    components
      .filter(({ means }) => means === 'island')
      .map(({ name }) => name)
      .sort(),
  ).toEqual(['Dot', 'Picture', 'Scene'])
})

test("a package can clone a package's element in its data, which keeps its identity", async () => {
  const app = `import { Icon, Menu } from 'menus'
export default function App() {
  const items = [{ inner: [{ icon: <Icon /> }] }]
  return <Menu items={items} onPick={(item) => console.log('log:', items.indexOf(item))} />
}`
  const menus = `import { cloneElement, createElement, isValidElement } from 'react'
export const Icon = (props) => createElement('i', props, 'icon')
export function Menu({ items: [item], onPick }) {
  const { icon } = item.inner[0]
  return createElement('p', { onClick: () => onPick(item) }, isValidElement(icon) && cloneElement(icon, { title: 'cloned' }))
}`
  await expectSameBehaviour(withEntry({ 'src/App.jsx': app, ...packageOf('menus', menus) }), {
    steps: [{ click: 'i' }],
    islands: ['<Icon>', '<Menu>'],
  })
})

test('an element with a namespace makes an island of its component alone', async () => {
  const app = `function Odd() { return <xml:http a:b="1">odd</xml:http> }
export default function App() { return <p><Odd /></p> }`
  const { diagnostics } = await expectSameBehaviour(withEntry({ 'src/App.jsx': app }), {
    islands: ['Odd'],
    onEngine: { islands: ['Odd'] },
  })
  expect(diagnostics.filter(({ code }) => code === 'island').map(({ message }) => message)).toEqual([
    expect.stringMatching(/^Odd .*namespace/),
  ])
})

test('a component whose tag Riot cannot compile becomes an island', async () => {
  const app = `const Odd = () => <é-l ü="1">odd</é-l>
function Counted() {
  class Counter { #count = 2; get count() { return this.#count } }
  return <b>{new Counter().count}</b>
}
export default function App() { return <p><Odd /><Counted /></p> }`
  const { components } = await expectSameBehaviour(withEntry({ 'src/App.jsx': app }), {
    islands: ['Odd', 'Counted'],
    onEngine: { islands: ['Odd', 'Counted'] },
  })
  expect(Object.fromEntries(components.map(({ name, means }) => [name, means === 'island']))).toEqual({
    Odd: true,
    Counted: true,
    App: false,
  })
})

test("under React 16, a tag's handler changes a package's state in one batch", async () => {
  const app = `import React from 'react'
import { Pair } from 'pairs'
const Plain = ({ onPress }) => <b onClick={onPress}>plain</b>
export default () => <Pair>{(setBoth) => <p><Plain onPress={setBoth} /><i onClick={setBoth}>compat</i></p>}</Pair>`
  const pairs = `import { useState } from 'react'
export function Pair({ children }) {
  const [a, setA] = useState(0)
  const [b, setB] = useState(0)
  console.log('log:', a, b)
  return children(() => (setA(a + 1), setB(b + 1)))
}`
  await expectSameBehaviour(withEntry({ 'src/App.jsx': app, ...packageOf('pairs', pairs) }, true), {
    steps: [{ click: 'b' }, { click: 'i' }],
    packages: LEGACY,
    islands: ['<Pair>'],
  })
})

test.each([
  ['plain', {}],
  ['compat', { compat: true }],
])("a %s tag's field keeps its caret while an island holds its text", async (means, options) => {
  const form = `import { useField } from 'forms'
import Field from './Field'
export default function Form() {
  const { value, onChange } = useField('end')
  return <form><Field value={value} onChange={onChange} /><Field value={value} onChange={onChange} /></form>
}`
  const forms = `import { useState } from 'react'
export function useField(first) {
  const [value, setValue] = useState(first)
  return { value, onChange: (event) => setValue(event.target.value) }
}`
  const steps = [{ click: 'input >> nth=1' }, { press: 'Home' }, { press: 'a' }, { press: 'b' }]
  const field = 'export default ({ value, onChange }) => <p><input value={value} onChange={onChange} /></p>'
  const files = withEntry({
    'src/App.jsx': "import Form from './Form'\nexport default () => <main><Form /></main>",
    'src/Form.jsx': form,
    'src/Field.jsx': field,
    ...packageOf('forms', forms),
  })
  const { components } = await expectSameBehaviour(files, { steps, options, islands: ['Form'] })
  expect(components.find(({ name }) => name === 'Field').means).toBe(means)
})
