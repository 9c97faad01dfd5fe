// A function above an early return reads a variable that is declared below it.
import { test } from 'vitest'
import { withEntry } from '../../support/entry.js'
import { expectSameBehaviour } from '../../support/same-behaviour.js'

const appWith = (component) => `import { Component, useState } from 'react'
${component}
export default function App() {
  const [board, setBoard] = useState(null)
  return <div><button onClick={() => setBoard({ names: ['a', 'b'] })}>Open</button><Board board={board} /></div>
}`

test.each([
  `function Board({ board }) {
    const nameAt = (at) => names[at].toUpperCase()
    if (!board) return null
    const { names } = board
    return <p>{nameAt(0)}{nameAt(1)}{names.length}</p>
  }`,
  `function Board({ board }) {
    function tell() { console.log('log:', count) }
    if (!board) return <i>none</i>
    const count = board.names.length
    return <p onClick={tell}>{count}</p>
  }`,
  `class Board extends Component {
    render() {
      const last = () => { const at = names.length - 1; return names.at(at) }
      if (!this.props.board) return null
      const [...names] = this.props.board.names
      return <p>{last()}</p>
    }
  }`,
])('shape %#', (component) =>
  expectSameBehaviour(withEntry({ 'src/App.jsx': appWith(component) }), {
    steps: [{ click: 'button' }, { click: 'p' }],
  }),
)
