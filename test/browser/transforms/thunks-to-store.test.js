import { expect, test } from 'vitest'
import { withEntry } from '../../support/entry.js'
import { expectSameBehaviour, LEGACY } from '../../support/same-behaviour.js'

test('a thunk gets the store of its component, where stores are made in a function', async () => {
  const app = `import { connect, Provider, useDispatch, useSelector } from 'react-redux'
import { applyMiddleware, createStore } from 'redux'
import { thunk } from 'redux-thunk'

const makeStore = (start) => createStore((count = start, { by = 0 }) => count + by, applyMiddleware(thunk))
const double = () => (dispatch, getState) => dispatch({ type: 'added', by: getState() })
const Bound = connect((count) => ({ count }), { double })(({ count, double }) => <b onClick={() => double()}>{count}</b>)
const Given = connect()(({ dispatch }) => <i onClick={() => dispatch(double())}>again</i>)
function Hooked() {
  const dispatch = useDispatch()
  const count = useSelector((state) => state)
  return <u onClick={() => dispatch(double())}>{count}</u>
}
const Pane = ({ id }) => <p id={id}><Bound /><Given /><Hooked /></p>
const [left, right] = [makeStore(1), makeStore(5)]
export default () => <div><Provider store={left}><Pane id="left" /></Provider><Provider store={right}><Pane id="right" /></Provider></div>`
  const steps = ['#left b', '#right i', '#right u', '#left i', '#right b'].map((click) => ({ click }))
  const { thunks } = await expectSameBehaviour(withEntry({ 'src/App.jsx': app }), { steps })
  expect(thunks).toMatchObject([{ name: 'double', converted: true }])
})

test.each([{ target: 'react' }, { store: 'riot' }])('an app behaves as before with %o', async (options) => {
  const clicks = [
    '#shorthand button',
    '#namespace a',
    '#bound button',
    '#many',
    '#crate',
    '#namespace button',
    '#many',
    '#bound a',
  ]
  const steps = [{ wait: 100 }, ...clicks.flatMap((click) => [{ click }, { wait: 100 }])]
  const { read, diagnostics } = await expectSameBehaviour('fixtures/apps/thunks', {
    packages: LEGACY,
    options,
    steps,
  })

  expect(diagnostics).toEqual([])
  expect(read('src/actions.js')).toContain('function take(store, count = 1)')
  expect(read('index.html')).not.toContain('thunk')
  expect(read('src/index.js').includes('(store, next, action)')).toBe(options.store === 'riot')
})
