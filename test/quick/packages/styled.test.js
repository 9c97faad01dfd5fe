import { expect, test } from 'vitest'
import { mayTie, rulesFor } from '../../../transforms/styled-to-tags/sheet.ts'
import { withEntry } from '../../support/entry.js'
import { migrateApp } from '../../support/migrate-app.js'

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
