// React 18 drew a change of the store apart from the state that was set beside it.
import { test } from 'vitest'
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
