// An app whose packages give only hooks and providers loads no compat.
import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { built } from '../../support/built-site.js'
import { withEntry } from '../../support/entry.js'
import { compiledPackage, VERSIONS } from '../../support/islands.js'
import { expectSameWithoutReact } from '../../support/package-apps.js'
import { expectSameSites } from '../../support/same-behaviour.js'

const KIT = `import React, { createContext, useContext, useState } from 'react'
import { unstable_batchedUpdates } from 'react-dom'
const [Count, Step] = [createContext(), createContext(1)]
const Tone = createContext()
export function CountProvider(props) {
  const { children, start } = props
  const counter = useState(start)
  return <Count.Provider value={counter}><Step.Provider value={2}>{children}</Step.Provider></Count.Provider>
}
export const ToneProvider = (props) => React.createElement(Tone.Provider, { ...props, value: props.tone })
export const Framed = ({ children }) => <Tone.Provider value="framed"><hr />{children}</Tone.Provider>
export function useCount() {
  const [[count, setCount], step] = [useContext(Count), useContext(Step)]
  return { count, tone: useContext(Tone), add: () => unstable_batchedUpdates(() => setCount(count + step)) }
}
export const useRule = () => ({ rule: <hr /> })`

function appWith(inner, { kit = KIT, isLegacy = false, declared = '' } = {}) {
  const app = `import React, { useState } from 'react'
import { CountProvider, Framed, ToneProvider, useCount, useRule } from 'kit'
function Counter() {
  const { count, tone, add } = useCount()
  return <button className={tone} onClick={add}>{count}</button>
}
${declared}
export default function App() {
  const [tone, setTone] = useState('low')
  return (
    <main>
      <CountProvider start={5}><ToneProvider tone={tone}><Counter />${inner}</ToneProvider></CountProvider>
      <i onClick={() => setTone('high')}>louder</i>
    </main>
  )
}`
  return withEntry({ 'src/App.jsx': app, ...compiledPackage('kit', kit) }, isLegacy)
}

const steps = [{ click: 'button' }, { click: 'i' }, { click: 'button' }]
const hasCompat = ({ out }) => fs.existsSync(path.join(out, 'runtime/compat'))

test.each([
  [19, 'iife'],
  [16, 'pods'],
])('under React %i, with %s modules, unbuilt and built', async (version, modules) => {
  const settings = { steps, packages: VERSIONS[version], options: { modules } }
  const result = await expectSameWithoutReact(appWith('', { isLegacy: version < 18 }), settings)
  expect(hasCompat(result)).toBe(false)
  expect(result.read('src/app-main.riot')).toContain('<package-provider of={ CountProvider } start={ 5 }>')
  await expectSameSites(result.folder, (await built(result.out)).out, { steps })
})

test('compat tags can show such providers too', async () => {
  await expectSameWithoutReact(appWith(''), { steps, options: { compat: true } })
})

const DRAWS_ITSELF = `${KIT}
import { createRoot } from 'react-dom/client'
createRoot(document.body.appendChild(document.createElement('aside'))).render(<b>own root</b>)`

test.each([
  ['a provider that also shows an element', appWith('<Framed><Counter /></Framed>')],
  ['a root that the package makes', appWith('', { kit: DRAWS_ITSELF })],
])('%s is still drawn', async (_what, app) => {
  expect(hasCompat(await expectSameWithoutReact(app, { steps }))).toBe(true)
})

test('an element that a hook gives is drawn, however it is picked', async () => {
  const declared = `const useOwn = () => ({ ...useRule(), more: 1 })
function Picked() {
  const { rule } = useRule()
  return <p>{rule}</p>
}
function Read() {
  const parts = useRule()
  return <p>{parts.rule}</p>
}
function Wrapped() {
  return <p>{useOwn().rule}</p>
}`
  const app = appWith('<Picked /><Read /><Wrapped />', { declared })
  await expectSameWithoutReact(app, { steps })
})
