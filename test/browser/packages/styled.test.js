import { expect, test } from 'vitest'
import { mayTie, rulesFor } from '../../../transforms/styled-to-tags/sheet.ts'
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
    compat: ['App', 'Note'],
  })
  for (const name of ['Panel', 'Icon', 'Button', 'Danger', 'Field', 'Box', 'Loud'])
    expect(tagsOf(result)).not.toContain(name)
  expect(result.read('src/styled.css')).toContain('.styled-')
})

test('Emotion gives the same elements and styles', async () => {
  const result = await expectSameWithoutReact(appIn('emotion'), { steps, ignore: ['class'], compat: ['App'] })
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
  ['works beside and inside islands', {}, true],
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
    : { compat: ['App'], islands: ['Counter', '<Badge>', '<ThemeProvider>'] }
  const { vendored } = await expectSameBehaviour(app, { steps, ignore: ['class'], ...means })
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
  expect(
    lostLines(
      await expectSameBehaviour(appWithCssProp({}), {
        steps,
        ignore: ['class'],
        compat: ['App'],
        islands: ['Counter', '<Badge>'],
      }),
    ),
  ).toEqual([])
})

test('the css prop is reported where Emotion stays React', async () => {
  expect(
    lostLines(await migrateApp(appWithCssProp({ '@emotion/react': '*' }), { islands: ['Counter', '<Badge>'] })),
  ).toEqual([7, 11])
})

test.each([
  ['plain declarations on other elements', 'color: _;', 'color: red;', false],
  ['a rule for any child', '> * { margin-top: _; }', 'margin: 0;', true],
  ['the same for another property', '> * { margin-top: _; }', 'color: red;', false],
  ['a rule for an element, which is more specific anyway', 'b { color: _; }', 'color: red;', false],
  ['two rules that reach inside', 'b { font: _; }', 'b { line-height: 2; }', true],
  ['states of each element itself', '&:hover { color: _; }', '&:hover { color: red; }', false],
  ['a property that is not known', 'b { _: 0; }', '&:hover { color: red; }', true],
])('the order of the cascade counts for %s', (_, earlier, later, counts) => {
  expect(mayTie(earlier, later, false)).toBe(counts)
})

test('a bare pseudo-class means what its library took it for', () => {
  const rulesIn = (library) => rulesFor({ library }, 'a', 'top: 0; :hover { top: 1px }').replace(/\s+/g, ' ')
  expect(rulesIn('emotion')).toBe('.a { top: 0; } .a:hover { top: 1px; }')
  expect(rulesIn('styled-components')).toBe('.a { top: 0; } .a :hover { top: 1px; }')
})

test('version 4 ends a declaration at the end of its line, and `selected` is no attribute of a list item', async () => {
  const app = `import styled from 'styled-components'
const Item = styled.li\`
  margin: 0
  \${({ selected }) => selected && 'color: teal'}
  &:hover { top: 1px }
  transition:
    \${'top 1s'},
    color 1s;
\`
export default () => <ul><Item selected>one</Item></ul>`
  const manifest = JSON.stringify({ name: 'styled-components', version: '4.4.1' })
  const { read, components } = await migrateApp(
    withEntry({
      'src/App.jsx': app,
      'node_modules/styled-components/package.json': manifest,
      'node_modules/styled-components/index.js': '',
    }),
  )
  expect(read('src/App.js').replace(/\s+/g, ' ')).toMatch(
    /margin: 0; \$\{.*?\}; &:hover .* transition: \$\{'top 1s'\}, color 1s;`?/,
  )
  expect(read(components[0].output)).not.toMatch(/\sselected[\s=>]/)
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
