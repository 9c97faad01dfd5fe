import { expect, test } from 'vitest'
import { layOutApp } from '../../support/apps.js'
import { runCli } from '../../support/cli.js'
import { withEntry } from '../../support/entry.js'
import { expectSameBehaviour } from '../../support/same-behaviour.js'

const app = withEntry({
  'src/store.js': `import { applyMiddleware, legacy_createStore } from 'redux'
import { thunk } from 'redux-thunk'
const reducer = (state = { count: 0 }, { by = 0 }) => ({ ...state, count: state.count + by })
export const add = (by) => (dispatch) => dispatch({ type: 'add', by })
export const store = legacy_createStore(reducer, applyMiddleware(thunk))
`,
  'src/App.jsx': `import { Provider, useDispatch, useSelector } from 'react-redux'
import { add, store } from './store.js'
function Count() {
  const dispatch = useDispatch()
  const count = useSelector((state) => state.count)
  const wide = { width: 50 }
  return <button style={{ ...wide, height: count }} onClick={() => dispatch(add(20))}>{count}</button>
}
export default () => <Provider store={store}><Count /></Provider>
`,
})

test.each([
  ['object-spread', '{ ...state, count', '(dispatch) =>'],
  ['thunks-to-store', '(dispatch) =>', '...state'],
])('without %s the app runs the same, and keeps that code', async (name, kept, gone) => {
  const { read, transforms } = await expectSameBehaviour(app, {
    steps: [{ click: 'button' }],
    options: { skip: [name] },
  })
  expect(transforms).not.toContain(name)
  expect(read('src/store.js')).toContain(kept)
  expect(read('src/store.js')).not.toContain(gone)
})

test.each([
  [['--skip', 'jsx-to-riot'], 'would not run without jsx-to-riot'],
  [['--skip', 'spread'], "no transform 'spread'"],
  [['--skip', 'object-spread', '-t', 'strip-types'], 'not both'],
])('%s is refused', async (flags, message) => {
  expect(await runCli([layOutApp(app), ...flags])).toMatchObject({ code: 2, stderr: expect.stringContaining(message) })
})
