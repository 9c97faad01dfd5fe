import fc from 'fast-check'
import { expect, test } from 'vitest'
import { startCheck } from '../../../commands/migrate/check/index.ts'
import checkTag, { compileTag } from '../../../commands/migrate/check/compile-job.js'
import { projectFromFiles } from '../../../core/project/open.ts'
import { placesOf } from '../../support/in-memory.js'

const tag = (script) => `<a-b><p>{ state.a }</p><script>${script}</script></a-b>`

async function check(files, forBrowser) {
  const project = projectFromFiles({})
  for (const [file, text] of Object.entries(files)) project.write(file, text)
  await startCheck(project, forBrowser)()
  return placesOf(project)
}

test('what only a bundler can read passes for a bundler, and fails for a browser', async () => {
  const files = {
    'fine.js': 'run(a?.b)',
    'fine.riot': tag('export default {}'),
    'jsx.js': '\nrun(<p />)',
    'module.js': `import 'a'`,
    'fields.riot': tag('class A { a = 1 }\nexport default {}'),
    'imports.riot': tag(`import a from 'a'\nexport default {}`),
  }
  expect(await check(files, false)).toEqual([])
  expect(await check(files, true)).toEqual(
    ['jsx.js:2', 'module.js:1', 'fields.riot', 'imports.riot'].map((place) => `${place} invalid-output`),
  )
})

test('broken output is found for a bundler too', async () => {
  expect(await check({ 'a.js': 'run(', 'a.riot': '<a-b><p each={ { a } in b }/></a-b>' }, false)).toEqual([
    'a.js:1 invalid-output',
    'a.riot invalid-output',
  ])
})

test('a large app is checked on several threads, with no tag left out', async () => {
  const files = Object.fromEntries(
    Array.from({ length: 200 }, (_, index) => [`${index}.riot`, index < 198 ? '<a-b></a-b>' : tag('(')]),
  )
  expect(await check(files, true)).toEqual(['198.riot invalid-output', '199.riot invalid-output'])
})

test('a tag that changes after the check has started is judged as it ends up', async () => {
  const project = projectFromFiles({})
  const write = (files) => Object.entries(files).forEach(([file, script]) => project.write(file, tag(script)))
  write({ 'mended.riot': '(', 'broken.riot': 'export default {}' })
  const finish = startCheck(project, true)
  write({ 'mended.riot': 'export default {}', 'broken.riot': '(', 'new.riot': '(' })
  await finish()
  expect(placesOf(project)).toEqual(['broken.riot invalid-output', 'new.riot invalid-output'])
})

test('what is passed without compiling does compile, whatever is put into a tag', () => {
  const pieces = [
    ...[
      'a',
      'a.b',
      'a?.b',
      'a ?? b',
      '1_000',
      '010',
      '1n',
      '/a/g',
      '/(?<a>.)/v',
      '`a\\``',
      "'export default'",
      '{ a }',
      '...a',
    ],
    ...[
      '() => { a = 1 }',
      '({ a }) => a',
      'class { a = 1 }',
      'class { #a() {} }',
      'await a',
      'import("a")',
      'import.meta',
      'a b',
    ],
    ...[
      'a // b',
      'new.target',
      '[a] = b',
      '({ a } = b)',
      '({ a = 1 } = b)',
      'this.a',
      'delete a',
      'a in b',
      '(a, b) in c',
      '{ a } in b',
    ],
  ]
  const places = [
    (code) => `<a-b>{ ${code} }</a-b>`,
    (code) => `<a-b><p title={ ${code} }>a</p></a-b>`,
    (code) => `<a-b><p each={ ${code} }>a</p></a-b>`,
    (code) => `<a-b><c-d if={ ${code} } { ${code} }/></a-b>`,
    (code) => tag(`use(${code})\nexport default {}`),
    (code) => tag(`export default { a() { return [${code}] } }`),
  ]
  const part = fc.constantFrom(...pieces)
  const code = fc.oneof(
    part,
    fc.tuple(part, fc.constantFrom(' && ', ', ', ' + '), part).map((parts) => parts.join('')),
  )
  const verdicts = new Set()
  const property = fc.property(code, fc.constantFrom(...places), (text, place) => {
    const item = { path: 'a.riot', text: place(text), forBrowser: true }
    verdicts.add(compileTag(item) === undefined)
    expect(checkTag(item)).toBe(compileTag(item))
  })
  fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 600) })
  expect(verdicts.size).toBe(2)
})
