import fc from 'fast-check'
import { renderToStaticMarkup } from 'react-dom/server'
import { expect, test } from 'vitest'
import { evaluate, transformModule } from '../../support/one-module.js'

const attribute = fc.constantFrom(
  'id="a&amp;\\b"',
  `title='say "no"'`,
  'hidden',
  'data-n={n++}',
  '{...shared}',
  'lang={(0, shared.lang = "fr")}',
  '/* kept */ dir={/* kept */ "rtl"}',
  'className={`x\n   y`} // kept\n',
)
const leaf = fc.constantFrom(
  ' ',
  '\n  ',
  'one two',
  "it's",
  '&nbsp;&lt;',
  '{" "}',
  '{n++}',
  '{/* kept */}',
  '{n // kept\n}',
)
const { element } = fc.letrec((tie) => ({
  child: fc.oneof(
    { maxDepth: 3 },
    leaf,
    tie('element'),
    tie('element').map((inner) => `{[1].map(() => {\n  return${inner}\n})[0]}`),
  ),
  element: fc
    .tuple(
      fc.constantFrom('p', 'ui.Box', ''),
      fc.uniqueArray(attribute, { maxLength: 4 }),
      fc.array(tie('child'), { maxLength: 4 }),
    )
    .map(([tag, attributes, children]) => `<${tag} ${tag && attributes.join(' ')}>${children.join('')}</${tag}>`),
}))

test('renders what the JSX rendered, and keeps its comments', async () => {
  const trees = fc.sample(element, { seed: 11, numRuns: 300 })
  const code = `const ui = { Box: (props) => <section {...props} /> }
export default [${trees.map((tree) => `((n, shared) => ${tree})(0, { lang: 'en' })`).join(',\n')}]`
  const { text, project } = await transformModule(['jsx-to-create-element'], code)

  expect(project.diagnostics).toEqual([])
  const markupOf = (module) => module.default.map((tree) => renderToStaticMarkup(tree))
  expect(markupOf(evaluate(text, { loader: 'js' }))).toEqual(markupOf(evaluate(code, { jsx: 'automatic' })))
  expect(text.split('kept').length).toBe(code.split('kept').length)
})

test('leaves nothing for object-spread to do on a second run', async () => {
  const chain = ['object-spread', 'jsx-to-create-element']
  const { text } = await transformModule(chain, 'export default (props) => <a {...props} b={{ ...props }} />')
  expect((await transformModule(chain, text)).text).toBe(text)
})

test('class decorators run in the order, and with the results, of the legacy proposal', async () => {
  const code = `export const calls = []
const mark = (name) => (Class) => { calls.push(name); Class.marked = name }
const wrap = (Class) => class extends Class { static wrapped = true }
@mark('outer') @wrap @mark('inner') export class First {}
export const Second = @wrap @mark('expression') class {}
@wrap export default class {}`
  const { text } = await transformModule(['lower-decorators'], code)
  const { calls, First, Second, default: Third } = evaluate(text)
  expect(text).not.toContain('@')
  expect(calls).toEqual(['inner', 'outer', 'expression'])
  expect([First.marked, First.wrapped, Second.marked, Second.wrapped, Third.wrapped]).toEqual([
    'outer',
    true,
    'expression',
    true,
    true,
  ])
})
