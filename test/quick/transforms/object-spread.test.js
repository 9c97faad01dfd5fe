import fc from 'fast-check'
import { expect, test } from 'vitest'
import { transformModule } from '../../support/one-module.js'

const run = (code) => JSON.stringify(new Function(code)())

const gap = fc.constantFrom('', ' ', '\n  ', ' /* a, b */ ', ' // c, d\n')
const { object } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom('1', 'left.n++', 'bump()', 'right.n', '(left.x = 9)', 'delete right.y', '() => 1'),
    tie('object'),
  ),
  property: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom('...left', '...right', '...null', '...(left.n && right)', '...(0, left)', '..."ab"', 'n', 'm() {}'),
    fc.tuple(fc.constantFrom('x', 'n', '["y"]'), tie('value')).map(([key, value]) => `${key}: ${value}`),
    tie('object').map((inner) => `...${inner}`),
  ),
  object: fc
    .tuple(fc.array(fc.tuple(gap, tie('property'), gap), { minLength: 1, maxLength: 4 }), fc.constantFrom('', ','))
    .map(([items, comma]) => `{${items.map((item) => item.join('')).join(',')}${comma}}`),
}))

test('gives the value, key order, sources and comments that the spread gave', async () => {
  const property = fc.asyncProperty(object, async (literal) => {
    const code = `const left = { x: 1, n: 1 }, right = { y: 2, n: 5 }, n = 0
      const bump = () => ++right.n
      const make = () => (${literal})
      return [make(), left, right]`
    const { text, project } = await transformModule(['object-spread'], code)
    expect(project.diagnostics).toEqual([])
    expect(text).not.toContain('...')
    expect(run(text)).toBe(run(code))
    for (const comment of ['/* a, b */', '// c, d']) expect(text.split(comment).length).toBe(code.split(comment).length)
  })
  await fc.assert(property, { seed: 7, numRuns: 300 })
})

test('reads a getter of a source before the properties that follow it', async () => {
  const code = 'let reads = 0; const source = { get a() { return ++reads } }; return { ...source, reads }'
  const { text } = await transformModule(['object-spread'], code)
  expect(text).toContain('Object.assign')
  expect(run(text)).toBe('{"a":1,"reads":1}')
})

test.each([
  ['a getter, however it is spaced', 'let n = 0; const a = { get/**/b() { return ++n } }; return { ...a, n }'],
  [
    'a variable with the name of a built-in',
    'const a = { n: 1 }; const Number = () => ++a.n; return { ...a, m: Number() }',
  ],
  [
    'a variable with the name of a parameter',
    `const list = []; const add = () => list.push(1)
    return ((a) => { { const a = list; return { ...a, m: add() } } })()`,
  ],
])('keeps the order of evaluation with %s', async (_, code) => {
  const { text } = await transformModule(['object-spread'], code)
  expect(text).toContain('Object.assign')
  expect(run(text)).toBe(run(code))
})

test.each([
  ['// Mind __proto__.', true],
  [`const unused = '__proto__'`, true],
  [`const key = '__proto__'; use({ [key]: 1 })`, false],
  ['use(JSON.parse(`{ "__proto__": 1 }`))', false],
  ['use({ __prot\\u006f__: null })', false],
])('beside %s, converting a spread is %s', async (line, converts) => {
  const { text } = await transformModule(['object-spread'], `${line}\nuse({ ...a })`)
  expect(text.includes('Object.assign')).toBe(converts)
})
