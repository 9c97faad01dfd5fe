import { test } from 'vitest'
import { withEntry } from '../../support/entry.js'
import { expectSameBehaviour, LEGACY } from '../../support/same-behaviour.js'
import { appIn, expectSameWithoutReact, stepsOf } from '../../support/package-apps.js'

const QUERIES = stepsOf(
  ...['next', 200, 'prefetch', 200, 'next', 'refetch', 200, 'next', 200, 'next', 'next', 'load', 200],
  ...['save', 400, 'share', 400, 'forget', 'reset', 200, 'poll', 900, 'poll', 900, 'poll', 'poll', 200],
)

test('the hooks of RTK Query 2 give the same results and requests', () =>
  expectSameWithoutReact(appIn('query'), { steps: QUERIES }))

test('the hooks of RTK Query 1 give the same results and requests', () =>
  expectSameWithoutReact(appIn('query', true), {
    steps: QUERIES,
    packages: { ...LEGACY, '@reduxjs/toolkit': 'toolkit-1' },
  }))

test('an infinite query pages both ways, and a hook adds middleware', () =>
  expectSameWithoutReact(appIn('query-pages'), { steps: stepsOf(100, 'next', 'next', 'previous', 'ping') }))

test('Toolkit, reselect, sagas, persistence, undo and the DevTools enhancer keep working', () => {
  const app = appIn('redux-family')
  // The extension is there before any script of the app runs.
  app['index.html'] =
    `<!doctype html><meta charset="utf-8"><script>${app['src/extension.js']}</script>` +
    '<div id="root"></div><script type="module" src="/src/main.jsx"></script>'
  delete app['src/extension.js']
  return expectSameWithoutReact(app, {
    steps: stepsOf(600, 'add', 'later', 'later', 300, 'undo', 'rename', 100),
  })
})

test('react-redux 5 has its store in the legacy context, and gives a ref the wrapped instance', async () => {
  const app = `import React from 'react'
import { connect, Provider } from 'react-redux'
import { createStore } from 'redux'
class Meter extends React.Component {
  reading() { return this.props.level }
  render() { return <meter value={this.props.level} /> }
}
const LiveMeter = connect((level) => ({ level }), null, null, { withRef: true })(Meter)
class Panel extends React.Component {
  static contextTypes = { store: () => null }
  meter = React.createRef()
  raise = () => {
    console.log('log: was', this.meter.current.getWrappedInstance().reading())
    this.context.store.dispatch({ type: 'up' })
  }
  render() { return <button onClick={this.raise}><LiveMeter ref={this.meter} /></button> }
}
const store = createStore((level = 0, { type }) => level + (type === 'up') / 4)
export default () => <Provider store={store}><Panel /></Provider>`
  const packages = { ...LEGACY, 'react-redux': 'react-redux-5' }
  await expectSameBehaviour(withEntry({ 'src/App.jsx': app }, true), {
    packages,
    steps: [{ click: 'button' }, { click: 'button' }],
    compat: ['Meter', 'Panel'],
  })
})
