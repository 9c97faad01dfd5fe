import { expect, test } from 'vitest'
import { KEEP_REACT, vendoredBy } from '../../support/islands.js'
import { withEntry } from '../../support/entry.js'
import { expectSameBehaviour, migrateApp } from '../../support/same-behaviour.js'
import { appIn, expectSameWithoutReact, stepsOf } from '../../support/package-apps.js'

const steps = stepsOf('toggle', 'toggle')
const tagsOf = ({ components }) => components.map(({ name }) => name)

test.each([
  ['6', undefined],
  ['5', { 'styled-components': 'styled-components-5' }],
])('styled-components %s gives the same elements and styles', async (_, packages) => {
  const result = await expectSameWithoutReact(appIn('styled'), {
    steps,
    packages,
    ignore: ['class'],
  })
  for (const name of ['Panel', 'Icon', 'Button', 'Danger', 'Field', 'Box', 'Loud'])
    expect(tagsOf(result)).not.toContain(name)
  expect(result.read('src/styled.css')).toContain('.styled-')
})

test('Emotion gives the same elements and styles', async () => {
  const result = await expectSameWithoutReact(appIn('emotion'), { steps, ignore: ['class'] })
  expect(tagsOf(result)).toEqual(['Text', 'App'])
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
  ['works beside a package, on the engine and in islands', {}, true],
  ['stays React for a package that builds on it', { 'styled-components': '*' }, false],
])('styled-components %s', async (_, peers, isReplaced) => {
  const manifest = { name: 'widgets', version: '1.0.0', peerDependencies: { react: '*', ...peers } }
  const app = withEntry({
    'src/App.jsx': THEMED,
    'node_modules/widgets/package.json': JSON.stringify(manifest),
    'node_modules/widgets/index.js': WIDGETS,
  })
  const means = isReplaced
    ? { islands: ['Counter', '<Badge>'] }
    : { islands: ['Counter', '<Badge>', '<ThemeProvider>'] }
  for (const settings of [{}, { options: KEEP_REACT, ...means }]) {
    const result = await expectSameBehaviour(app, { steps, ignore: ['class'], ...settings })
    expect(vendoredBy(result).some((name) => name.startsWith('styled-c'))).toBe(!isReplaced)
  }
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
  expect(
    lostLines(
      await expectSameBehaviour(appWithCssProp({}), {
        steps,
        ignore: ['class'],
        options: KEEP_REACT,
        islands: ['Counter', '<Badge>'],
      }),
    ),
  ).toEqual([])
})

test('the css prop is reported where Emotion stays React', async () => {
  expect(lostLines(await migrateApp(appWithCssProp({ '@emotion/react': '*' })))).toEqual([7, 11])
})

test("a component may have the name of a tag that the runtime has for the other library's sake", async () => {
  const app = `import styled, { createGlobalStyle } from 'styled-components'
import { unused, tint } from './tint.js'
const GlobalStyles = createGlobalStyle\`body { color: \${tint}; }\`
const Box = styled.p\`top: \${(props) => props.$top}px;\`
export default () => <><GlobalStyles /><Box $top={1}>Text</Box></>`
  await expectSameBehaviour(withEntry({ 'src/App.jsx': app, 'src/tint.js': "export const tint = () => 'red'" }), {
    ignore: ['class'],
  })
})

test('before version 6, a brace that closes nothing does not end the rules', async () => {
  const app = `import styled from 'styled-components'
const Note = styled.p\`padding: \${() => '1px'}}; opacity: 0.5; b { color: red }} color: blue\`
export default () => <Note>Text <b>bold</b></Note>`
  const packages = { 'styled-components': 'styled-components-5' }
  await expectSameWithoutReact(withEntry({ 'src/App.jsx': app }), { packages })
})
