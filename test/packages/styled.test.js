import { expect, test } from 'vitest'
import { splitCss } from '../../transforms/styled-to-tags/split-css.ts'
import { withEntry } from '../components/entry.js'
import { expectSameBehaviour, migrateApp } from '../support/same-behaviour.js'
import { appIn, expectSameWithoutReact, stepsOf } from './apps.js'

const steps = stepsOf('toggle', 'toggle')
const tagsOf = ({ components }) => components.map(({ name }) => name)

test.each([
  ['6', undefined],
  ['5', { 'styled-components': 'styled-components-5' }],
])('styled-components %s gives the same elements and styles', async (_, packages) => {
  const result = await expectSameWithoutReact(appIn('styled'), { steps, packages, ignore: ['class'] })
  expect(tagsOf(result)).toEqual(expect.arrayContaining(['Panel', 'Icon', 'Button', 'Danger', 'Field', 'Box', 'Loud']))
  for (const name of ['Label', 'Base', 'Link', 'Picky']) expect(tagsOf(result)).not.toContain(name)
  expect(result.read('src/app-button.riot')).toMatch(/<style>\s+:host \{\s+\/\* The same for all. \*\/\s+padding: 6px;/)
})

test('Emotion gives the same elements and styles', async () => {
  const result = await expectSameWithoutReact(appIn('emotion'), { steps, ignore: ['class'] })
  expect(tagsOf(result)).toEqual(expect.arrayContaining(['Button', 'Wide', 'Toned']))
})

const THEMED = `import styled, { ThemeProvider } from 'styled-components/macro'
import { Badge, useCount } from 'widgets'

const Button = styled.button\`
  margin: 9px;
  color: \${({ theme }) => theme.accent};
\`
const Picky = styled.p.withConfig({ shouldForwardProp: () => true })\`
  color: \${({ theme }) => theme.accent};
\`
const Big = styled(Badge)\`
  font-size: 30px;
\`

function Counter() {
  const [count, add] = useCount()
  return <div><Button id="toggle" onClick={add}>{count}</Button><Picky>picky</Picky></div>
}

export default function App() {
  return <ThemeProvider theme={{ accent: 'navy' }}><Counter /><Big /></ThemeProvider>
}
`
const WIDGETS = `import { createElement, useReducer } from 'react'
export const useCount = () => useReducer((count) => count + 1, 0)
export const Badge = (props) => createElement('b', props, 'badge')
`

test.each([
  ['works beside and inside islands', {}, true],
  ['stays React for a package that builds on it', { 'styled-components': '*' }, false],
])('styled-components %s', async (_, peers, isReplaced) => {
  const manifest = { name: 'widgets', version: '1.0.0', peerDependencies: { react: '*', ...peers } }
  const app = withEntry({
    'src/App.jsx': THEMED,
    'node_modules/widgets/package.json': JSON.stringify(manifest),
    'node_modules/widgets/index.js': WIDGETS,
  })
  const { vendored } = await expectSameBehaviour(app, { steps, ignore: ['class'] })
  expect(vendored.flatMap(({ packages }) => packages).some((name) => name.startsWith('styled-c'))).toBe(!isReplaced)
})

const WITH_CSS_PROP = `/** @jsxImportSource @emotion/react */
import { css } from '@emotion/react'
import { Badge, useCount } from 'widgets'

function Counter() {
  const [count, add] = useCount()
  return <button id="toggle" css={css({ margin: 9 })} onClick={add}>{count}</button>
}

export default function App() {
  return <p css={{ padding: 20 }}><Counter /><Badge /></p>
}
`

function appWithCssProp(peers) {
  const manifest = { name: 'widgets', version: '1.0.0', peerDependencies: { react: '*', ...peers } }
  return withEntry({
    'src/App.jsx': WITH_CSS_PROP,
    'node_modules/widgets/package.json': JSON.stringify(manifest),
    'node_modules/widgets/index.js': WIDGETS,
  })
}
const lostLines = ({ diagnostics }) =>
  diagnostics.filter(({ code }) => code === 'css-prop-lost').map(({ line }) => line)

test('the css prop works beside and inside islands', async () => {
  expect(lostLines(await expectSameBehaviour(appWithCssProp({}), { steps, ignore: ['class'] }))).toEqual([])
})

test('the css prop is reported where Emotion stays React', async () => {
  expect(lostLines(await migrateApp(appWithCssProp({ '@emotion/react': '*' })))).toEqual([7, 11])
})

function split(text, attachesPseudos = false) {
  const holes = [...text.matchAll(/\$\{\w+\}/g)].map(({ 0: hole, index }) => ({
    start: index,
    end: index + hole.length,
  }))
  const { fixed, rest } = splitCss(text, holes, attachesPseudos)
  return [fixed, rest].map((css) => css.replace(/\s+/g, ' ').trim())
}

test.each([
  ['what is fixed moves', 'top: 0; color: ${a}; width: 1px', ':host { top: 0; width: 1px; }', 'color: ${a};'],
  ['a longhand stays behind its shorthand', 'font: ${a}; line-height: 2;', '', 'font: ${a}; line-height: 2;'],
  ['nothing passes a mixin', 'top: 0;\n${a}\ncolor: red;', ':host { top: 0; }', '${a} color: red;'],
  ['nested rules come after all declarations', 'b { top: 0 } top: ${a};', '', 'b { top: 0 } top: ${a};'],
  ['conditions are flattened', '@media print { b, i { top: 0 } }', '@media print { :host b, :host i { top: 0; } }', ''],
  ['a changing selector stays', '${a}:hover { top: 0 }', '', '${a}:hover { top: 0 }'],
  ['a second & stays', '&& { top: 0 }', '', '&& { top: 0 }'],
  ['line comments leave all as it is', '// top: 0;\nleft: 0;', '', '// top: 0; left: 0;'],
  ['broken CSS is left as it is', 'b { top: 0', '', 'b { top: 0'],
])('splitting: %s', (_, text, fixed, rest) => expect(split(text)).toEqual([fixed, rest]))

test('a bare pseudo-class means what its library took it for', () => {
  expect(split(':hover { top: 0 }', true)[0]).toBe(':host:hover { top: 0; }')
  expect(split(':hover { top: 0 }', false)[0]).toBe(':host :hover { top: 0; }')
})
