import { test } from 'vitest'
import { LEGACY } from '../../support/same-behaviour.js'
import { appIn, expectSameWithoutReact, stepsOf } from '../../support/package-apps.js'

const steps = stepsOf('log', 'next', 'log', 'next', 'log', 'next', 'log')

test('react-helmet: the innermost wins, and what leaves is undone', () =>
  expectSameWithoutReact(appIn('helmet'), { steps }))

test('react-helmet-async does the same under its provider', () => {
  const app = appIn('helmet', true)
  app['src/App.jsx'] = app['src/App.jsx']
    .replace("{ Helmet } from 'react-helmet'", "{ Helmet, HelmetProvider } from 'react-helmet-async'")
    .replace(/<main>[^]*<\/main>/, '<HelmetProvider>$&</HelmetProvider>')
  return expectSameWithoutReact(app, {
    steps,
    packages: { ...LEGACY, 'react-helmet-async': 'react-helmet-async' },
  })
})

test("React 19's title and meta go to the head", () => expectSameWithoutReact(appIn('head'), { steps }))
