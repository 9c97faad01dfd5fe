// What only one version of React did, and markup that is too long for one tag.
import { expect, test } from 'vitest'
import { STACKS } from '../../support/apps.js'
import { withEntry } from '../../support/entry.js'
import { expectSameBehaviour } from '../../support/same-behaviour.js'

const STORE_BESIDE_STATE = `import React, { Component, useEffect, useReducer, useState } from 'react'
import { connect, Provider, useSelector } from 'react-redux'
import { legacy_createStore } from 'redux'

const store = legacy_createStore((state = 0, { type }) => (type === 'add' ? state + 1 : state))
const add = () => store.dispatch({ type: 'add' })

function Loader() {
  const stored = useSelector((state) => state)
  const [done, setDone] = useState(0)
  const [seen, see] = useReducer((count) => count + 1, 0)
  useEffect(() => console.log('log:', stored, done, seen), [stored, done, seen])
  return <b onClick={() => setTimeout(() => { setDone(done + 1); add(); see() })}>{done}</b>
}

class OwnSaver extends Component {
  state = { saves: 0 }
  componentDidUpdate() { console.log('log:', this.props.stored, this.state.saves) }
  render() { return <i onClick={() => setTimeout(() => { add(); this.setState({ saves: 1 }) })}>{this.state.saves}</i> }
}
const Saver = connect((stored) => ({ stored }))(OwnSaver)

export default () => <Provider store={store}><Loader /><Saver /></Provider>`

test.for([18, 19].flatMap((version) => [false, true].map((compat) => [version, compat])))(
  'the store and the state that is set beside it are drawn as React %i did (compat: %s)',
  ([version, compat]) =>
    expectSameBehaviour(withEntry({ 'src/App.jsx': STORE_BESIDE_STATE }), {
      steps: [{ click: 'b' }, { click: 'i' }],
      packages: STACKS[version],
      options: { compat },
    }),
)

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
