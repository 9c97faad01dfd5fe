import { expect, test } from 'vitest'
import { startCheck } from '../../../commands/migrate/check/index.ts'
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
