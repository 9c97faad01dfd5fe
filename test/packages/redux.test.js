import { test } from 'vitest'
import { LEGACY } from '../support/same-behaviour.js'
import { appIn, expectSameWithoutReact, stepsOf } from './apps.js'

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
  return expectSameWithoutReact(app, { steps: stepsOf(600, 'add', 'later', 'later', 300, 'undo', 'rename', 100) })
})
